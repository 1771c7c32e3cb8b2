// JSON PARSE: a place in the document that moves as the record asks for its items.

import { Expected, Found } from "../../vm/data/markup.ts";
import { decodeUnits } from "../../vm/data/national.ts";
import type { Service } from "../../vm/host.ts";
import type { CodePage } from "../characters/code-pages.ts";
import { InvalidJson, isSameValue, type JsonPair, JsonReader, type JsonValue } from "./json-reader.ts";
import type { Texts } from "./texts.ts";

/** Where WITH DETAIL writes. */
export interface DetailConsole {
  writeError(bytes: Uint8Array): void;
}

/** The values of JSON-CODE, each of which ends the statement. */
const EXCEPTIONS = {
  invalid: [100, "the text is not valid JSON"],
  empty: [101, "the text is empty"],
  trailingText: [102, "more text follows the document"],
  conflict: [103, "the name is given twice, with different values"],
  incompatible: [104, "the value does not suit the item"],
  noMatch: [106, "no name matches any item"],
  boolean: [107, "true and false need a CONVERTING phrase"],
  anonymousArray: [108, "an array needs a table with NAME OMITTED"],
  badEncoding: [109, "the code page is not supported"],
} as const;

/** The bits of JSON-STATUS. */
const STATUSES = {
  noPair: [1, "no name matches the item"],
  noItem: [2, "no item matches the name"],
  repeated: [4, "the name is given twice, with the same value"],
  shortArray: [8, "the array has fewer elements than the table"],
  longArray: [16, "the array has more elements than the table"],
  null: [32, "the value is null, so the item is unchanged"],
  nullElement: [64, "an element is null, so its occurrence is unchanged"],
  sizeError: [128, "the number is too large for the item"],
  truncated: [256, "the text is too long for the item"],
  substituted: [512, "the item's code page lacks a character of the text"],
} as const;

const NUMBER_IN_STRING = /^ *([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?) *$/i;

/** A value that has been entered, under the name that messages give it. */
interface Place extends JsonPair {
  readonly matched: Set<JsonPair>;
}

class Parse {
  code = 0;
  status = 0;
  private document: JsonValue | undefined;
  private readonly places: Place[] = [];
  private matchedAnItem = false;
  /** An exception that waits until its item has been given the first of its values. */
  private conflict: JsonPair | undefined;

  constructor(private readonly console?: DetailConsole) {}

  get place(): Place | undefined {
    return this.places.at(-1);
  }

  /** The characters of the value that has been entered. */
  get text(): string {
    const value = this.place?.value;
    return value && "text" in value ? value.text : "";
  }

  read(text: string): void {
    const reader = new JsonReader(text);
    const here = () => ({ name: "", value: { offset: reader.offset } });
    try {
      if (reader.atEnd()) this.fail("empty");
      else this.document = reader.value();
      if (!reader.atEnd()) this.fail("trailingText", here());
    } catch (error) {
      if (!(error instanceof InvalidJson)) throw error;
      this.fail("invalid", here());
    }
  }

  findDocument(name: string, expected: number): number {
    const value = this.document;
    if (value?.kind === "array" && (expected & Expected.kindMask) !== Expected.array)
      this.fail("anonymousArray");
    return value ? this.enter({ name, value }, expected, "null") : Found.nothing;
  }

  findMember(name: string, expected: number): number {
    const { place } = this;
    if (place?.value.kind !== "object" || this.code !== 0) return Found.nothing;
    const folded = name.toUpperCase();
    const pairs = place.value.pairs.filter((pair) =>
      expected & Expected.exactName
        ? pair.name === name
        : pair.name.length === name.length && pair.name.toUpperCase() === folded,
    );
    for (const pair of pairs) place.matched.add(pair);
    if ((expected & Expected.kindMask) === Expected.anything) return Found.nothing;

    const [first, ...repeats] = pairs;
    if (!first) {
      this.note("noPair", { name, value: place.value });
      return Found.nothing;
    }
    const different = repeats.find(({ value }) => !isSameValue(value, first.value));
    if (repeats[0] && !different) this.note("repeated", repeats[0]);
    this.conflict ??= different;
    return this.enter(first, expected, "null");
  }

  /** How many elements of the array that has been entered go into a table of that many occurrences. */
  elementCount(occurrences: number): number {
    const { place } = this;
    if (place?.value.kind !== "array" || this.code !== 0) return 0;
    const { length } = place.value.elements;
    if (length !== occurrences && place.matched.size === 0)
      this.note(length < occurrences ? "shortArray" : "longArray");
    place.matched.add(place);
    return Math.min(length, occurrences);
  }

  findElement(number: number, expected: number): number {
    const { place } = this;
    const value = place?.value.kind === "array" && place.value.elements[number - 1];
    return value ? this.enter({ name: place.name, value }, expected, "nullElement") : Found.nothing;
  }

  leave(): void {
    const place = this.places.pop();
    if (this.conflict) this.fail("conflict", this.conflict);
    if (place?.value.kind !== "object" || this.code !== 0) return;
    for (const pair of place.value.pairs) if (!place.matched.has(pair)) this.note("noItem", pair);
  }

  finish(): void {
    if (!this.matchedAnItem) this.fail("noMatch");
  }

  note(status: keyof typeof STATUSES, about: Subject | undefined = this.place): void {
    this.status |= STATUSES[status][0];
    this.explain(STATUSES[status][1], about);
  }

  fail(exception: keyof typeof EXCEPTIONS, about?: Subject): void {
    if (this.code !== 0) return;
    this.code = EXCEPTIONS[exception][0];
    this.explain(EXCEPTIONS[exception][1], about);
  }

  private enter(pair: JsonPair, expected: number, nullStatus: "null" | "nullElement"): number {
    const { value } = pair;
    if (value.kind !== "null" && !suits(value, expected & Expected.kindMask)) {
      this.fail(value.kind === "boolean" ? "boolean" : "incompatible", pair);
    }
    if (this.code !== 0) return Found.nothing;
    this.matchedAnItem ||= value.kind !== "object";
    if (value.kind === "null") {
      if (!(expected & Expected.acceptsNull)) this.note(nullStatus, pair);
      return Found.null;
    }
    this.places.push({ ...pair, matched: new Set() });
    return Found.value;
  }

  private explain(what: string, about: Subject | undefined): void {
    if (!this.console) return;
    const name = about?.name ? ` ${JSON.stringify(about.name)}` : "";
    const place = about ? `${name} at character ${about.value.offset + 1}` : "";
    this.console.writeError(new TextEncoder().encode(`JSON PARSE${place}: ${what}\n`));
  }
}

interface Subject {
  readonly name: string;
  readonly value: { readonly offset: number };
}

function suits(value: JsonValue, kind: number): boolean {
  if (value.kind === "number") return kind === Expected.number || kind === Expected.text;
  if (value.kind !== "string") return value.kind !== "null" && kind === Expected[value.kind];
  return kind === Expected.text || (kind === Expected.number && NUMBER_IN_STRING.test(value.text));
}

/** As many whole characters from the start of some text as fit in that many bytes. */
function fitting(text: string, codePage: CodePage, room: number): string {
  let [length, used] = [0, 0];
  for (const character of text) {
    used += codePage.encode(character).length;
    if (used > room) break;
    length += character.length;
  }
  return text.slice(0, length);
}

export function parsingServices(texts: Texts, console: DetailConsole): Record<string, Service> {
  let parse = new Parse();
  return {
    readJson(call) {
      const codePage = texts.ofDocument("json", call.integer(0), call.integer(1));
      parse = new Parse(call.integer(3) ? console : undefined);
      if (codePage) parse.read(codePage.decode(call.bytes(2)));
      else parse.fail("badEncoding");
    },
    findDocument: (call) => parse.findDocument(decodeUnits(call.bytes(0)), call.integer(1)),
    findMember: (call) => parse.findMember(decodeUnits(call.bytes(0)), call.integer(1)),
    findElement: (call) => parse.findElement(call.integer(0), call.integer(1)),
    elementCount: (call) => parse.elementCount(call.integer(0)),
    leave: () => parse.leave(),

    takeTruth: () => Number(parse.text === "true"),
    takeNumber: () => parse.text.trim(),
    noteSizeError: () => parse.note("sizeError"),

    takeText(call) {
      const [codePage, target] = [texts.ofItem(call.integer(0)), call.bytes(1)];
      // An escape such as \udc80 must not become a raw byte.
      const whole = parse.text.replace(/\p{Surrogate}/gu, "\ufffd");
      const text =
        codePage.encode(whole).length > target.length ? fitting(whole, codePage, target.length) : whole;
      const bytes = codePage.encode(text);
      if (/[^ ]/.test(whole.slice(text.length))) parse.note("truncated");
      if (codePage.decode(bytes) !== text || whole !== parse.text) parse.note("substituted");
      target.set(bytes);
      return bytes.length;
    },

    parseStatus() {
      parse.finish();
      return parse.status;
    },
    parseCode: () => parse.code,
  };
}
