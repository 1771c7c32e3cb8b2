import { type Charset, decodeLatin1 } from "../../vm/data/charset.ts";
import type { Encoding } from "../../vm/data/encoding.ts";
import { MAX_DIGITS } from "../../vm/data/format.ts";
import type { AcceptSource } from "../../vm/data/system-statements.ts";
import { type Awaitable, RuntimeError } from "../../vm/host.ts";
import { type LocalTime, localTime } from "./clock.ts";
import type { SystemHost } from "./index.ts";
import type { Surroundings } from "./surroundings.ts";

const pad = (value: number, digits = 2): string => String(value).padStart(digits, "0").slice(-digits);

const TIME_FORMATS = {
  date: ({ year, month, day }) => pad(year) + pad(month) + pad(day),
  dateYyyymmdd: ({ year, month, day }) => pad(year, 4) + pad(month) + pad(day),
  day: ({ year, dayOfYear }) => pad(year) + pad(dayOfYear, 3),
  dayYyyyddd: ({ year, dayOfYear }) => pad(year, 4) + pad(dayOfYear, 3),
  dayOfWeek: ({ dayOfWeek }) => pad(dayOfWeek, 1),
  time: ({ hour, minute, second, hundredths }) => pad(hour) + pad(minute) + pad(second) + pad(hundredths),
} satisfies Partial<Record<AcceptSource, (time: LocalTime) => string>>;

const USER_VARIABLES = ["LOGNAME", "USER", "USERNAME"];

const NOTHING = new Uint8Array(0);

/** Digits further than this from the decimal point reach no item. */
const MOST_DIGITS = 2 * MAX_DIGITS;

/** An ACCEPT statement receives some text, and then takes it as its receiving item needs it. */
export class Accept {
  readonly #charset: Charset;
  readonly #encoding: Encoding;
  readonly #host: SystemHost;
  readonly #surroundings: Surroundings;
  /** In the character set of storage. */
  #received: Uint8Array = NOTHING;

  constructor(charset: Charset, encoding: Encoding, host: SystemHost, surroundings: Surroundings) {
    this.#charset = charset;
    this.#encoding = encoding;
    this.#host = host;
    this.#surroundings = surroundings;
  }

  /** Gives 1, or 0 for the exception condition, after which the text is empty. */
  receive(source: AcceptSource | undefined, variable: string): Awaitable<number> {
    if (source !== "standardInput") return this.#keepText(this.#textOf(source, variable));
    const line = this.#host.console.readLine();
    return line instanceof Promise ? line.then((bytes) => this.#keepLine(bytes)) : this.#keepLine(line);
  }

  takeText(target: Uint8Array, justified: boolean): void {
    const length = Math.min(target.length, this.#received.length);
    const start = justified ? this.#received.length - length : 0;
    target.fill(this.#charset.fromLatin1[0x20]!);
    target.set(this.#received.subarray(start, start + length), justified ? target.length - length : 0);
  }

  /**
   * Reads the text as GnuCOBOL does: a sign may lead, spaces and separators are skipped, and anything
   * else makes the number zero. `width` is how many characters count, or 0 for all.
   */
  takeNumber(width: number, decimalPointIsComma: boolean): string {
    const text = decodeLatin1(width > 0 ? this.#received.subarray(0, width) : this.#received, this.#charset);
    const compact = text.replace(decimalPointIsComma ? /[\s.]/g : /[\s,]/g, "");
    const match = /^(?:\+|(-))?(\d*)(?:[.,](\d*))?$/.exec(compact);
    if (!match) return "0";
    const [, sign = "", whole = "", fraction = ""] = match;
    return `${sign}0${whole.slice(-MOST_DIGITS)}.${fraction.slice(0, MOST_DIGITS)}0`;
  }

  #textOf(source: Exclude<AcceptSource, "standardInput"> | undefined, variable: string) {
    switch (source) {
      case "commandLine":
        return this.#surroundings.commandLine;
      case "argumentNumber":
        return pad(this.#surroundings.argumentCount, 9);
      case "argumentValue":
        return this.#surroundings.takeArgument();
      case "environmentValue":
        return this.#surroundings.variable(this.#surroundings.variableName);
      case "environment":
        return this.#surroundings.variable(variable);
      case "userName":
        return USER_VARIABLES.map((name) => this.#surroundings.variable(name)).find(Boolean);
      case undefined:
        throw new RuntimeError("EC-IMP", "ACCEPT from a source that this version does not have");
      default:
        return TIME_FORMATS[source](localTime(this.#host.clock));
    }
  }

  #keepText(text: string | undefined): number {
    try {
      this.#received = this.#encoding.encode(text ?? "");
    } catch (cause) {
      throw new RuntimeError("EC-DATA-CONVERSION", (cause as RangeError).message, { cause });
    }
    return Number(text !== undefined);
  }

  #keepLine(line: Uint8Array | undefined): number {
    const { family, fromLatin1 } = this.#charset;
    this.#received = (family === "ascii" ? line : line?.map((byte) => fromLatin1[byte]!)) ?? NOTHING;
    return Number(line !== undefined);
  }
}
