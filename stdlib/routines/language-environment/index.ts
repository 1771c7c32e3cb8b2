// The callable services of IBM's Language Environment that batch programs use.

import { type Library, type RunContext, RuntimeError } from "../../../vm/host.ts";
import type { Parameters } from "../parameters.ts";
import { asRoutines, type RoutineHost, type Routines } from "../routine.ts";
import { Condition, withFeedback } from "./feedback.ts";
import {
  fieldsOf,
  lilianOf,
  type Moment,
  momentOfFields,
  momentOfLilian,
  momentOfSeconds,
  secondsOf,
} from "./lilian.ts";
import { format, parse, type Reading } from "./pictures.ts";

/** What a blank picture string stands for, which is the custom of the United States. */
const DEFAULT_DATE = "MM/DD/YY";
const DEFAULT_TIME = "MM/DD/YY ZH:MI:SS AP";

const RANDOM_MULTIPLIER = 950_706_376n;
const RANDOM_MODULUS = 2_147_483_647;

/** A user abend code has twelve bits. */
const ABEND_CODES = 4096;

const FIELD_ORDER = ["year", "month", "day", "hour", "minute", "second", "millisecond"] as const;

export function createLanguageEnvironment(context: RunContext, host: RoutineHost): Library {
  return { routines: asRoutines(context, { ...timeServices(host), ...otherServices(host) }) };
}

/** A halfword length, and that many characters. */
function lengthPrefixed(parameters: Parameters, position: number): string {
  const length = parameters.data(position, 2).getInt16(0, parameters.call.caller.options.binaryLittleEndian);
  return parameters.decode(parameters.bytes(position).subarray(2, 2 + Math.max(length, 0)));
}

function pictureOr(fallback: string, parameters: Parameters): string {
  const picture = lengthPrefixed(parameters, 1);
  return picture.trim() === "" ? fallback : picture;
}

function timeServices({ clock }: RoutineHost): Routines {
  const universalNow = (): Moment => new Date(Math.floor(clock.now()));
  const offsetInMinutes = (): number => clock.utcOffset(clock.now());
  const localNow = (): Moment => new Date(Math.floor(clock.now()) + offsetInMinutes() * 60_000);
  const reading = (mismatch: Reading["mismatch"]) => ({ thisYear: localNow().getUTCFullYear(), mismatch });

  const giveNow = (parameters: Parameters, now: Moment): void => {
    parameters.setNumber(0, lilianOf(now));
    parameters.setNumber(1, secondsOf(now));
  };
  const universalTime = withFeedback(2, (parameters) => giveNow(parameters, universalNow()));

  // Each service clears its result first, which is what a failure leaves there.
  return {
    CEEDAYS: withFeedback(3, (parameters) => {
      const [text, picture] = [lengthPrefixed(parameters, 0), pictureOr(DEFAULT_DATE, parameters)];
      parameters.setNumber(2, 0);
      const { year, month, day, dayOfYear } = parse(text, picture, reading("nonnumericDate"));
      parameters.setNumber(2, lilianOf(momentOfFields({ year, month, day, dayOfYear })));
    }),
    CEESECS: withFeedback(3, (parameters) => {
      const [text, picture] = [lengthPrefixed(parameters, 0), pictureOr(DEFAULT_TIME, parameters)];
      parameters.setNumber(2, 0);
      parameters.setNumber(2, secondsOf(momentOfFields(parse(text, picture, reading("nonnumericTime")))));
    }),
    CEEDATE: withFeedback(3, (parameters) => {
      parameters.setText(2, "");
      parameters.setText(
        2,
        format(momentOfLilian(parameters.integer(0)), pictureOr(DEFAULT_DATE, parameters)),
      );
    }),
    CEEDATM: withFeedback(3, (parameters) => {
      parameters.setText(2, "");
      parameters.setText(
        2,
        format(momentOfSeconds(parameters.number(0)), pictureOr(DEFAULT_TIME, parameters)),
      );
    }),
    CEEDYWK: withFeedback(2, (parameters) => {
      parameters.setNumber(1, 0);
      parameters.setNumber(1, momentOfLilian(parameters.integer(0)).getUTCDay() + 1);
    }),
    CEEISEC: withFeedback(8, (parameters) => {
      const fields = FIELD_ORDER.map((field, position) => [field, parameters.integer(position)]);
      parameters.setNumber(7, 0);
      parameters.setNumber(7, secondsOf(momentOfFields(Object.fromEntries(fields))));
    }),
    CEESECI: withFeedback(8, (parameters) => {
      for (const index of FIELD_ORDER.keys()) parameters.setNumber(index + 1, 0);
      const fields = fieldsOf(momentOfSeconds(parameters.number(0)));
      for (const [index, field] of FIELD_ORDER.entries()) parameters.setNumber(index + 1, fields[field]);
    }),
    CEELOCT: withFeedback(3, (parameters) => {
      const now = localNow();
      giveNow(parameters, now);
      parameters.setText(2, format(now, "YYYYMMDDHHMISS999"));
    }),
    CEEGMT: universalTime,
    CEEUTC: universalTime,
    CEEGMTO: withFeedback(3, (parameters) => {
      const minutes = offsetInMinutes();
      parameters.setNumber(0, Math.trunc(minutes / 60));
      parameters.setNumber(1, Math.abs(minutes) % 60);
      parameters.setNumber(2, minutes * 60);
    }),
  };
}

function abend(parameters: Parameters): never {
  const code = String(Math.abs(parameters.binary(0)) % ABEND_CODES).padStart(4, "0");
  throw new RuntimeError("ABEND", `the program has called ${parameters.routine} to end with abend U${code}`);
}

function otherServices({ clock, console }: RoutineHost): Routines {
  return {
    CEE3ABD: abend,
    CEE3AB2: abend,
    ILBOABN0: abend,
    CEERAN0: withFeedback(2, (parameters) => {
      const seed = parameters.integer(0) || (Math.floor(clock.now()) % (RANDOM_MODULUS - 1)) + 1;
      parameters.setNumber(1, -1);
      if (seed < 0 || seed >= RANDOM_MODULUS) throw new Condition("badSeed");
      const next = Number((BigInt(seed) * RANDOM_MULTIPLIER) % BigInt(RANDOM_MODULUS));
      parameters.setNumber(0, next);
      parameters.setNumber(1, next / RANDOM_MODULUS);
    }),
    CEEMOUT: withFeedback(2, (parameters) => {
      console.write(new TextEncoder().encode(`${lengthPrefixed(parameters, 0)}\n`));
    }),
    CEEGTST: withFeedback(3, (parameters) => {
      const size = parameters.integer(1);
      if (size <= 0) throw new Condition("badSize");
      parameters.setNumber(2, parameters.context.memory.allocate(size));
    }),
    CEEFRST: withFeedback(1, (parameters) => parameters.context.memory.free(parameters.integer(0))),
  };
}
