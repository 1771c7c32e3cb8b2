// CBL_GC_GETOPT, which takes the options of the command line one at a time, as GNU's getopt_long does.

import type { Parameters } from "./parameters.ts";
import type { RoutineHost } from "./routine.ts";

const Position = { shortOptions: 0, longOptions: 1, index: 2, longOnly: 3, letter: 4, value: 5 };
const Code = { ended: -1, flagSet: 0, operand: 1, valueCut: 2, found: 3 };
const Takes = { nothing: 0, value: 1, optionalValue: 2 };

/** A long option is a name, a digit from `Takes`, a pointer to a flag, and the text to return or to set. */
const NAME_SIZE = 25;
const LETTER_SIZE = 4;

interface LongOption {
  readonly index: number;
  readonly name: string;
  readonly takes: number;
  readonly flag: number;
  readonly letter: string;
}

interface Found {
  /** "?" for a wrong option. Undefined for an operand. */
  readonly letter?: string;
  readonly value?: string | undefined;
  readonly option?: LongOption;
}

export class OptionReader {
  #next = 1;
  /** The letters that are left of a word such as -abc. */
  #letters = "";

  constructor(private readonly host: RoutineHost) {}

  reset(): void {
    this.#next = 1;
    this.#letters = "";
  }

  read(parameters: Parameters): number {
    const found = this.#find(parameters);
    if (!found) return Code.ended;
    const { letter, value, option } = found;
    if (option) parameters.setNumber(Position.index, option.index);
    if (option?.flag) {
      parameters.context.memory.view(option.flag, LETTER_SIZE).set(parameters.encode(option.letter));
    } else if (letter !== undefined) {
      parameters.setText(Position.letter, letter);
    }
    if (value !== undefined) parameters.setText(Position.value, value);
    if (value && parameters.encode(value).length > parameters.bytes(Position.value).length) {
      return Code.valueCut;
    }
    if (letter === "?" || letter === ":") return letter.charCodeAt(0);
    return letter === undefined ? Code.operand : option?.flag ? Code.flagSet : Code.found;
  }

  #find(parameters: Parameters): Found | undefined {
    const short = parameters.text(Position.shortOptions);
    const words = this.host.commandLine();
    while (this.#letters === "") {
      const word = words[this.#next];
      if (word === undefined || word === "--") return undefined;
      const isOption = word.length > 1 && word.startsWith("-");
      if (!isOption && short.startsWith("+")) return undefined;
      this.#next++;
      if (!isOption && short.startsWith("-")) return { value: word };
      if (!isOption) continue;
      const long = this.#longOption(parameters, word, short);
      if (long) return long;
      this.#letters = word.slice(1);
    }
    return this.#shortOption(parameters, short);
  }

  /** Nothing, if the word is to be read as letters. */
  #longOption(parameters: Parameters, word: string, short: string): Found | undefined {
    const [, dashes, name, value] = /^(--?)([^=]*)(?:=(.*))?$/s.exec(word)!;
    const mayBeLetters = dashes === "-" && short.includes(word[1]!);
    if (dashes === "-" && parameters.integer(Position.longOnly) === 0) return undefined;
    if (mayBeLetters && word.length === 2) return undefined;

    const options = longOptions(parameters).filter((option) => option.name.startsWith(name!));
    const option = options.find((each) => each.name === name) ?? (options[1] ? undefined : options[0]);
    if (options.length === 0 && mayBeLetters) return undefined;
    if (!option) {
      return this.#refuse(parameters, `option '${word}' is ${options[1] ? "ambiguous" : "not recognised"}`);
    }
    if (option.takes === Takes.nothing && value !== undefined) {
      return this.#refuse(parameters, `option '${dashes}${option.name}' takes no value`);
    }
    const found = { letter: option.letter, option, value };
    return option.takes === Takes.value ? this.#withValue(parameters, found, word) : found;
  }

  #shortOption(parameters: Parameters, short: string): Found {
    const letter = this.#letters[0]!;
    const rest = this.#letters.slice(1);
    const at = letter === ":" ? -1 : short.indexOf(letter);
    const takesValue = at >= 0 && short[at + 1] === ":";
    this.#letters = takesValue ? "" : rest;
    if (at < 0) return this.#refuse(parameters, `option '-${letter}' is not recognised`);
    if (!takesValue) return { letter };
    const found = { letter, value: rest || undefined };
    return short[at + 2] === ":" ? found : this.#withValue(parameters, found, `-${letter}`);
  }

  #withValue(parameters: Parameters, found: Found, written: string): Found {
    const value = found.value ?? this.host.commandLine()[this.#next++];
    if (value !== undefined) return { ...found, value };
    return isQuiet(parameters)
      ? { letter: ":" }
      : this.#refuse(parameters, `option '${written}' needs a value`);
  }

  #refuse(parameters: Parameters, fault: string): Found {
    const line = new TextEncoder().encode(`${this.host.commandLine()[0]}: ${fault}\n`);
    if (!isQuiet(parameters)) this.host.console.writeError(line);
    return { letter: "?" };
  }
}

const isQuiet = (parameters: Parameters): boolean => /^[+-]?:/.test(parameters.text(Position.shortOptions));

function longOptions(parameters: Parameters): LongOption[] {
  const { pointerSize } = parameters.call.caller.options;
  const size = NAME_SIZE + 1 + pointerSize + LETTER_SIZE;
  const table = parameters.bytes(Position.longOptions);
  if (table.length % size !== 0) {
    throw parameters.mismatch(Position.longOptions, `is not a table of entries of ${size} bytes`);
  }
  const data = parameters.data(Position.longOptions, table.length);
  return Array.from({ length: table.length / size }, (_, index) => {
    const start = index * size;
    const text = (offset: number, length: number): string =>
      parameters.decode(table.subarray(start + offset, start + offset + length));
    return {
      index,
      name: text(0, NAME_SIZE).trimEnd(),
      takes: Number(text(NAME_SIZE, 1)),
      flag: data.getUint32(start + NAME_SIZE + 1, true),
      letter: text(size - LETTER_SIZE, LETTER_SIZE),
    };
  });
}
