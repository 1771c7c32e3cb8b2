import { type AcceptFlag, CrtStatus } from "../../vm/data/screen-statements.ts";
import { isAffirmative } from "../system/surroundings.ts";
import type { FormRules } from "./form.ts";

/** The milliseconds in a unit of TIMEOUT, for each value of COB_TIMEOUT_SCALE. */
const TIMEOUT_UNITS = [1000, 100, 10, 1];
/** A timer that is set for longer fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** How ACCEPT treats keys. A program may change the environment, so it is read each time. */
export class KeySettings {
  /** The statuses of the keys that X"AF" has turned off. */
  readonly disabled = new Set<number>();
  readonly #environment: ReadonlyMap<string, string>;

  constructor(environment: ReadonlyMap<string, string>) {
    this.#environment = environment;
  }

  rulesFor(flags: ReadonlySet<AcceptFlag>): FormRules {
    const isEnabled = (name: string): boolean => !flags.has("keysNeedEnabling") || this.#isOn(name);
    const pageKeys = isEnabled("COB_SCREEN_EXCEPTIONS");
    const escapeKey = pageKeys && isEnabled("COB_SCREEN_ESC");
    return {
      singleItem: flags.has("singleItem"),
      inserting: this.#isOn("COB_INSERT_MODE"),
      endsAccept: (status) => {
        if (this.disabled.has(status)) return false;
        if (status === CrtStatus.escape) return escapeKey;
        return pageKeys || (status !== CrtStatus.pageUp && status !== CrtStatus.pageDown);
      },
    };
  }

  /** Of a time limit in thousandths of the unit. Undefined for none, which is what a negative one asks for. */
  milliseconds(timeout: number): number | undefined {
    const unit = TIMEOUT_UNITS[Number(this.#environment.get("COB_TIMEOUT_SCALE"))] ?? TIMEOUT_UNITS[0]!;
    return timeout >= 0 ? Math.min((timeout * unit) / 1000, LONGEST_TIMEOUT) : undefined;
  }

  #isOn(name: string): boolean {
    return isAffirmative(this.#environment.get(name));
  }
}
