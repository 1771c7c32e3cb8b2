import { type Clock, systemClock } from "../stdlib/system/clock.ts";
import { LINK } from "./domain/link.ts";
import type { Limits, RuntimeOptions } from "./types.ts";

/** Refuses a misspelt option, which could otherwise leave a limit off without a word. */
export function checkNames<T extends object>(what: string, given: T, known: Record<keyof T, true>): void {
  if (typeof given !== "object" || given === null) throw new TypeError(`the ${what}s must be an object`);
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(known, name)) continue;
    throw new TypeError(`there is no ${what} "${name}"; there are ${Object.keys(known).join(", ")}`);
  }
}

export function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.join(", ")}, not "${value}"`);
}

export function checkRuntimeOptions(options: RuntimeOptions): void {
  checkNames("option", options, {
    routines: true,
    classes: true,
    findProgram: true,
    files: true,
    assign: true,
    input: true,
    onOutput: true,
    terminal: true,
    screen: true,
    args: true,
    env: true,
    shell: true,
    clock: true,
    randomSeed: true,
    limits: true,
    signal: true,
    nativeTier: true,
    core: true,
    invalidData: true,
    domain: true,
  });
  if (options.domain !== undefined && !options.domain?.[LINK]) {
    throw new TypeError("domain must be what createDomain or joinDomain has resolved to");
  }
  checkLimits(options.limits ?? {});
  checkChoice("nativeTier", options.nativeTier, ["on", "eager", "off"]);
  checkChoice("invalidData", options.invalidData, ["throw", "null"]);
  for (const [name, each] of Object.entries(options.classes ?? {})) {
    if (Object(each) !== each) throw new TypeError(`the class ${name} must be a class or an object`);
  }
  for (const [name, routine] of Object.entries(options.routines ?? {})) {
    if (typeof routine !== "function") throw new TypeError(`the routine ${name} is not a function`);
  }
  if (options.terminal && (options.input !== undefined || options.onOutput)) {
    throw new TypeError("a terminal takes the place of input and onOutput, so give one or the others");
  }
}

function checkLimits(limits: Limits): void {
  checkNames("limit", limits, { steps: true, memory: true, callDepth: true, output: true });
  for (const [name, limit] of Object.entries(limits)) {
    if (limit === undefined || limit === Number.POSITIVE_INFINITY) continue;
    if (!Number.isInteger(limit) || limit < 0) throw new RangeError(`limits.${name} must be a whole number`);
  }
}

export function clockOf(clock: RuntimeOptions["clock"]): Clock {
  if (clock === undefined) return systemClock;
  if (typeof clock === "function") return { ...systemClock, now: () => Number(clock()) };
  if (typeof clock === "object" && "now" in clock) return clock;

  const instant = new Date(clock).getTime();
  if (Number.isNaN(instant)) throw new RangeError(`the clock cannot be set to "${clock}"`);
  const offset = typeof clock === "string" ? writtenOffset(clock) : undefined;
  return { now: () => instant, utcOffset: offset === undefined ? systemClock.utcOffset : () => offset };
}

/** The offset from UTC that an ISO 8601 time states, in minutes. A date alone is in UTC. */
function writtenOffset(time: string): number | undefined {
  if (/Z$|^[\d-]+$/i.test(time)) return 0;
  const [, sign, hours, minutes] = /([+-])(\d\d):?(\d\d)$/.exec(time) ?? [];
  return sign === undefined ? undefined : Number(`${sign}1`) * (60 * Number(hours) + Number(minutes));
}
