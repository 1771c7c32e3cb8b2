import { findCodePage } from "../../vm/data/code-pages.ts";
import { dataMessages } from "../diagnostics/catalogue/data.ts";
import { didYouMean } from "../diagnostics/index.ts";
import type * as ast from "../syntax/ast/index.ts";
import { bindConstant, constantBytes } from "./constants.ts";
import { declareScreenItemClause } from "./data/screen-clauses.ts";
import { type Alphabet, constantInteger, type SpecialNames } from "./model/index.ts";
import type { Scope } from "./scope.ts";
import type { Device, SystemName } from "./symbols.ts";

const SWITCHES = 37;

const DEVICES: Readonly<Record<Device, readonly string[]>> = {
  standardInput: ["SYSIN", "SYSIPT", "STDIN"],
  standardOutput: ["SYSOUT", "SYSLIST", "SYSLST", "STDOUT"],
  standardError: ["SYSERR", "STDERR", "SYSPUNCH", "SYSPCH"],
  printer: ["PRINT", "PRINTER", "PRINTER-1"],
  console: ["CONSOLE", "CRT"],
  commandLine: ["COMMAND-LINE"],
  argumentNumber: ["ARGUMENT-NUMBER"],
  argumentValue: ["ARGUMENT-VALUE"],
  environmentName: ["ENVIRONMENT-NAME"],
  environmentValue: ["ENVIRONMENT-VALUE"],
};

const SYSTEM_NAMES = new Map<string, SystemName>();
for (const [device, names] of Object.entries(DEVICES)) {
  for (const name of names) SYSTEM_NAMES.set(name, { kind: "device", device: device as Device });
}
// A file has no carriage-control tape, so a skip to any channel starts a page.
for (let channel = 1; channel <= 12; channel++) {
  SYSTEM_NAMES.set(`C${String(channel).padStart(2, "0")}`, { kind: "advancing", by: "page" });
}
for (const name of ["FORMFEED", "TOP"]) SYSTEM_NAMES.set(name, { kind: "advancing", by: "page" });
SYSTEM_NAMES.set("CSP", { kind: "advancing", by: 0 });
for (let number = 0; number < SWITCHES; number++) {
  for (const prefix of number < 8 ? ["SWITCH", "SW", "UPSI"] : ["SWITCH", "SW"]) {
    SYSTEM_NAMES.set(`${prefix}-${number}`, { kind: "switch", switch: number });
  }
}

/** What a mnemonic-name means, or an implementor's name that is used in place of one. */
export function resolveSystemName(scope: Scope, name: ast.Name | ast.Identifier): SystemName | undefined {
  const direct = scope.names(name, "mnemonic") ? undefined : SYSTEM_NAMES.get(name.name);
  return direct ?? scope.resolve(name, "mnemonic")?.meaning;
}

export function defaultSpecialNames(currency: Uint8Array): SpecialNames {
  return { decimalPointIsComma: false, currency, currencySymbol: "$" };
}

/** Declares the SPECIAL-NAMES, which contained programs see too, and settles the collating sequence. */
export function declareSpecialNames(scope: Scope, environment: ast.EnvironmentDivision): void {
  const { specialNames, collatingSequence } = environment;
  // A symbolic character may name an alphabet that follows it, and a class a symbolic character.
  for (const entry of specialNames) {
    if (entry.kind === "mnemonic") declareMnemonic(scope, entry);
    if (entry.kind === "lengthStructure") scope.declareUnique({ ...entry.name, kind: entry.kind }, true);
    if (entry.kind === "callConvention")
      scope.declareUnique({ ...entry.name, kind: "convention", number: entry.number }, true);
    if (entry.kind === "alphabet") scope.declareUnique(buildAlphabet(scope, entry), true);
    if (entry.kind === "cursor" || entry.kind === "crtStatus") declareScreenItemClause(scope, entry);
    if (entry.kind === "currencySign") setCurrency(scope, entry);
    if (entry.kind === "decimalPointIsComma") change(scope, { decimalPointIsComma: true });
  }
  for (const entry of specialNames)
    if (entry.kind === "symbolicCharacter") declareSymbolicCharacter(scope, entry);
  for (const entry of specialNames) if (entry.kind === "className") declareClass(scope, entry);
  if (collatingSequence)
    change(scope, { collatingSequence: resolveCollatingSequence(scope, collatingSequence) });
}

/** Undefined for the native sequence. */
export function resolveCollatingSequence(scope: Scope, name: ast.Name): Alphabet | undefined {
  const alphabet = scope.resolve(name, "alphabet");
  return alphabet?.native ? undefined : alphabet;
}

function change(scope: Scope, changes: Partial<SpecialNames>): void {
  scope.program.specialNames = { ...scope.program.specialNames, ...changes };
}

function declareMnemonic(scope: Scope, { systemName, name, onStatus, offStatus }: ast.MnemonicName): void {
  let meaning = SYSTEM_NAMES.get(systemName.name);
  if (!meaning) {
    const hint = didYouMean(systemName.name, SYSTEM_NAMES.keys());
    scope.reportWith({ hint }, dataMessages.unknownSystemName, systemName.span, systemName.name);
    meaning = onStatus || offStatus ? { kind: "switch", switch: 0 } : { kind: "device", device: "console" };
  }
  if (systemName.name === "CONSOLE" && name?.name === "CRT") change(scope, { consoleIsCrt: true });
  if (name) scope.declareUnique({ ...name, kind: "mnemonic", meaning }, true);
  for (const status of [onStatus, offStatus]) {
    if (!status) continue;
    if (meaning.kind !== "switch") scope.report(dataMessages.notASwitch, status.span, systemName.name);
    const number = meaning.kind === "switch" ? meaning.switch : 0;
    const owner = name && scope.find(name)[0];
    scope.declare({ ...status, kind: "switchStatus", switch: number, on: status === onStatus }, owner, true);
  }
}

function setCurrency(scope: Scope, { sign, pictureSymbol }: ast.CurrencySign): void {
  const { text, span } = pictureSymbol ?? sign;
  if ([...text].length !== 1 || /[0-9ABCDENPRSVXZ *+\-,.;()"'=/]/i.test(text)) {
    scope.report(dataMessages.badCurrencySymbol, span, text);
  } else {
    change(scope, { currency: sign.bytes, currencySymbol: text });
  }
}

function buildAlphabet(scope: Scope, { name, definition }: ast.Alphabet): Alphabet {
  const { ranks, highValue } =
    typeof definition === "string" ? standardAlphabet(scope, definition) : literalAlphabet(scope, definition);
  const native = ranks.every((rank, byte) => rank === byte);
  const [first] = typeof definition === "string" ? [] : definition;
  const lowValue = (first && bytesOf(scope, first.from)[0]) ?? ranks.indexOf(0);
  return { kind: "alphabet", name: name.name, span: name.span, ranks, native, lowValue, highValue };
}

type Sequence = Pick<Alphabet, "ranks" | "highValue">;

function standardAlphabet(scope: Scope, name: "native" | "ascii" | "ebcdic"): Sequence {
  const { toLatin1, family } = scope.analysis.charset;
  const ebcdic = findCodePage("ebcdic")!.fromLatin1;
  const ranks = toLatin1.map((character, byte) => {
    if (name === "native" || name === family) return byte;
    return name === "ascii" ? character : ebcdic[character]!;
  });
  return { ranks, highValue: ranks.indexOf(0xff) };
}

/** The characters that are not listed follow those that are, in their native order. */
function literalAlphabet(scope: Scope, entries: readonly ast.AlphabetEntry[]): Sequence {
  const ranks = new Uint8Array(256);
  const placed = new Set<number>();
  let next = 0;
  let highValue = 0;
  const place = (byte: number, rank: number): void => {
    ranks[byte] = rank;
    placed.add(byte);
    highValue = byte;
  };
  for (const entry of entries) {
    const alike = entry.also.flatMap((constant) => bytesOf(scope, constant));
    const listed = bytesOfRange(scope, entry);
    if ([...listed, ...alike].some((byte) => placed.has(byte)) || new Set(listed).size < listed.length) {
      scope.report(dataMessages.repeatedInAlphabet, entry.from.span);
    }
    for (const byte of listed) place(byte, next++);
    for (const byte of alike) place(byte, next - 1);
  }
  for (let byte = 0; byte < 256; byte++) if (!placed.has(byte)) place(byte, next++);
  return { ranks, highValue };
}

/** Here a number is a place in the native character set, counted from 1. */
function bytesOf(scope: Scope, written: ast.Constant): number[] {
  const constant = bindConstant(scope, written);
  if (!constant) return [];
  if (constant.kind !== "number") return [...constantBytes(scope, constant)];
  const ordinal = constantInteger(constant) ?? 0;
  if (ordinal >= 1 && ordinal <= 256) return [ordinal - 1];
  scope.report(dataMessages.badOrdinal, written.span);
  return [];
}

function bytesOfRange(scope: Scope, { from, through }: ast.ValueRange): number[] {
  const bytes = bytesOf(scope, from);
  if (!through) return bytes;
  const ends = [...bytes, ...bytesOf(scope, through)];
  if (ends.length > 2) scope.report(dataMessages.rangeOfCharacters, from.span);
  if (ends.length !== 2) return [];
  const [first, last] = ends as [number, number];
  return Array.from(
    { length: Math.abs(last - first) + 1 },
    (_, step) => first + (last < first ? -step : step),
  );
}

function declareSymbolicCharacter(scope: Scope, { name, ordinal, alphabet }: ast.SymbolicCharacter): void {
  const ranks = alphabet && scope.resolve(alphabet, "alphabet")?.ranks;
  const byte = ranks ? ranks.indexOf(ordinal - 1) : ordinal - 1;
  if (byte < 0 || byte > 0xff) scope.report(dataMessages.badOrdinal, name.span);
  const value = {
    kind: "figurative",
    span: name.span,
    figurative: "all",
    bytes: Uint8Array.of(byte),
  } as const;
  scope.declareUnique({ ...name, kind: "constant", value }, true);
}

function declareClass(scope: Scope, { name, ranges }: ast.ClassName): void {
  const members = new Uint8Array(256);
  for (const range of ranges) for (const byte of bytesOfRange(scope, range)) members[byte] = 1;
  scope.declareUnique({ ...name, kind: "class", members }, true);
}
