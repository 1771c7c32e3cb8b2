import type { SystemHost } from "./index.ts";

export const isAffirmative = (setting: string | undefined): boolean =>
  /^(1|y|yes|on|t|true)$/i.test(setting ?? "");

/** The command line, the environment and the switches, with what a run has made of them. */
export class Surroundings {
  /** The variable that ENVIRONMENT-VALUE stands for. */
  variableName = "";
  readonly #host: SystemHost;
  #replacedCommandLine: string | undefined;
  #nextArgument = 1;

  constructor(host: SystemHost) {
    this.#host = host;
  }

  reset(): void {
    this.variableName = "";
    this.#host.switches.clear();
    this.#replacedCommandLine = undefined;
    this.#nextArgument = 1;
  }

  get commandLine(): string {
    return this.#replacedCommandLine ?? this.#host.commandLine().slice(1).join(" ");
  }

  set commandLine(text: string) {
    this.#replacedCommandLine = text;
  }

  get argumentCount(): number {
    return this.#host.commandLine().length - 1;
  }

  /** Chooses the argument that is taken next. False if there is no such argument. */
  selectArgument(position: number): boolean {
    if (!Number.isInteger(position) || position < 0 || position > this.argumentCount) return false;
    this.#nextArgument = position;
    return true;
  }

  takeArgument(): string | undefined {
    return this.#nextArgument > this.argumentCount
      ? undefined
      : this.#host.commandLine()[this.#nextArgument++];
  }

  variable(name: string): string | undefined {
    return this.#host.environment.get(name);
  }

  /** False if no variable can have the name that was chosen. */
  setVariable(value: string): boolean {
    if (!/^[^=\0]+$/.test(this.variableName)) return false;
    this.#host.environment.set(this.variableName, value);
    return true;
  }

  isSwitchOn(number: number): boolean {
    return this.#host.switches.get(number) ?? this.#isAffirmed(`COB_SWITCH_${number}`);
  }

  setSwitch(number: number, on: boolean): void {
    this.#host.switches.set(number, on);
  }

  /** The object-time switch of the debug module. */
  get isDebugging(): boolean {
    return this.#isAffirmed("COB_SET_DEBUG");
  }

  #isAffirmed(name: string): boolean {
    return isAffirmative(this.variable(name));
  }
}
