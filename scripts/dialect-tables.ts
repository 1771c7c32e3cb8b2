// The generated tables of docs/dialects.md. `npm run docs` writes them, and a test checks that they are current.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { librariesOf } from "../api/libraries.ts";
import { type Dialect, dialects } from "../compiler/dialects.ts";
import { FUNCTION_NAMES } from "../compiler/semantics/functions.ts";
import { COMPILED_ROUTINES } from "../compiler/semantics/procedure/vendor.ts";

const ROOT = path.resolve(import.meta.dirname, "..");
export const PAGE = path.join(ROOT, "docs/dialects.md");

const code = (text: string): string => `\`${text}\``;
const list = (names: readonly string[]): string => names.toSorted().map(code).join(", ") || "None";
const yesOrNo = (value: boolean): string => (value ? "yes" : "no");

function table(rows: readonly (readonly string[])[]): string {
  const [head, ...body] = rows.map((cells) => `| ${cells.join(" | ")} |`);
  return [head, `|${" --- |".repeat(rows[0]!.length)}`, ...body].join("\n");
}

const RULES: Readonly<Record<string, (dialect: Dialect) => string>> = {
  "Bytes of a binary item": ({ binarySizes }) =>
    binarySizes.join(", ").replace("1, 2, 3, 4, 5, 6, 7, 8", "1 to 8"),
  "Byte order of BINARY and COMP": ({ binaryByteOrder }) => `${binaryByteOrder}-endian`,
  "A binary item is cut to its PICTURE": ({ binaryTruncation }) => yesOrNo(binaryTruncation),
  "Bytes of a pointer": ({ pointerSize }) => String(pointerSize),
  "Intermediate results": ({ intermediateDigits: digits }) => (digits ? `IBM's, ${digits} digits` : "exact"),
  "Items slide after DEPENDING ON": ({ slidingTables }) => yesOrNo(slidingTables),
  "DISPLAY shows a decimal point": ({ displaysDecimalPoint }) => yesOrNo(displaysDecimalPoint),
  "`ASSIGN TO word` may name an item": ({ dynamicAssign }) => yesOrNo(dynamicAssign),
  "`RECORD CONTAINS n` fixes the length": ({ recordClauseFixesLength }) => yesOrNo(recordClauseFixesLength),
  "Uneven levels, a larger REDEFINES, missing subscripts, a fraction moved to text": ({ lenient }) =>
    lenient ? "warning" : "error",
  "Obsolete elements get a warning": ({ warnsOfObsolete }) => yesOrNo(warnsOfObsolete),
};

function rules(): string {
  const all = Object.values(dialects);
  const rows = Object.entries(RULES).map(([rule, describe]) => [rule, ...all.map(describe)]);
  return table([["Rule", ...all.map(({ name }) => code(name))], ...rows]);
}

/** The rows of one of cobc's lists, as words. */
function listedByCobc(option: string): string[][] {
  const lines = execFileSync("cobc", [option], { encoding: "utf8", env: { ...process.env, LC_ALL: "C" } });
  const rows = lines.split("\n").map((line) => line.split(/\s+/));
  return rows.filter(([name]) => /^[A-Z][A-Z\d$_"-]*$/.test(name!));
}

function comparison(theirs: readonly string[], ours: readonly string[]): string {
  const groups = {
    "In both": theirs.filter((name) => ours.includes(name)),
    "Only in GnuCOBOL": theirs.filter((name) => !ours.includes(name)),
    "Only in cbo": ours.filter((name) => !theirs.includes(name)),
  };
  const rows = Object.entries(groups).map(([where, names]) => [where, String(names.length), list(names)]);
  return table([["Where", "Count", "Names"], ...rows]);
}

function functions(): string {
  const implemented = listedByCobc("--list-intrinsics").filter(([, status]) => status === "Yes");
  return comparison(
    implemented.map(([name]) => name!),
    FUNCTION_NAMES,
  );
}

/** The libraries of other pages, such as the transaction monitor's, are left out. */
const VENDORS_LIBRARIES = ["routines", "fileRoutines", "languageEnvironment", "c", "screen"];

function routines(): string {
  const libraries = librariesOf({} as Parameters<typeof librariesOf>[0]);
  const ours = VENDORS_LIBRARIES.flatMap((name) => libraries[name]!.routines!);
  return comparison(
    listedByCobc("--list-system").map(([name]) => name!),
    [...ours, ...COMPILED_ROUTINES],
  );
}

function differences(): string {
  const folder = path.join(ROOT, "test/language");
  const programs = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".cbl"));
  const rows = programs.sort().flatMap((name) => {
    const reasons = fs.readFileSync(path.join(folder, name), "utf8").matchAll(/\*> cobc differs: (.*)/g);
    const link = `[${name.replace(".cbl", "")}](../test/language/${name})`;
    return [...reasons].map(([, reason]) => [reason!.trim().replace(/[|*<]/g, "\\$&"), link]);
  });
  return table([["What cbo does", "Example"], ...rows]);
}

const TABLES: Readonly<Record<string, () => string>> = { rules, functions, routines, differences };

/** The page, with each table between its two comments made anew. */
export function currentPage(): string {
  return fs
    .readFileSync(PAGE, "utf8")
    .replace(
      /(<!-- generated: (\w+) -->).*?(<!-- end -->)/gs,
      (_, start, name, end) => `${start}\n\n${TABLES[name]!()}\n\n${end}`,
    );
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(PAGE, currentPage());
