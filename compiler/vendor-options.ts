// The options of other compilers: IBM's on CBL and PROCESS cards, Micro Focus's in $SET, and Hitachi's.
// Those that change the meaning of a program change rows of its dialect.

import { type Dialect, dialects } from "./dialects.ts";

/** What an option does, given its value in upper case. Undefined if it cannot have that value here. */
type Effect = (value: string) => Partial<Dialect> | undefined;

const always =
  (rows: Partial<Dialect>): Effect =>
  () =>
    rows;
const oneOf =
  (choices: Readonly<Record<string, Partial<Dialect>>>): Effect =>
  (value) =>
    Object.hasOwn(choices, value) ? choices[value] : undefined;
const each = (names: string, rows: Partial<Dialect>) =>
  Object.fromEntries(names.split(" ").map((name) => [name, rows]));

/** The byte order and the size of pointers are those of a whole module, and the name is the one asked for. */
function rowsOf({ name: _, binaryByteOrder: __, pointerSize: ___, ...rows }: Dialect): Partial<Dialect> {
  return rows;
}

const MAINFRAMES = "OSVS VSC2 DOSVS COBOL370 OS390 ENTCOBOL";
const arithmetic = oneOf({
  ...each("C COMPAT", { intermediateDigits: 30 }),
  ...each("E EXTEND", { intermediateDigits: 31 }),
});
const truncating = { binaryTruncation: true };
const apostrophe = always({ quote: "'" });
const quotationMark = always({ quote: '"' });
const checked = always({ boundsChecks: true });
const unchecked = always({ boundsChecks: false });

const EFFECTS: Readonly<Record<string, Effect>> = {
  TRUNC: oneOf({
    "": truncating,
    ...each("STD ANSI", truncating),
    ...each("OPT BIN", { binaryTruncation: false }),
  }),
  NOTRUNC: always({ binaryTruncation: false }),
  ARITH: arithmetic,
  AR: arithmetic,
  ARITHMETIC: oneOf({
    MF: { intermediateDigits: undefined },
    ...each(MAINFRAMES, { intermediateDigits: 30 }),
  }),
  APOST: apostrophe,
  QUOTE: quotationMark,
  Q: quotationMark,
  SSRANGE: checked,
  SSR: checked,
  BOUND: checked,
  NOSSRANGE: unchecked,
  NOSSR: unchecked,
  NOBOUND: unchecked,
  IBMCOMP: always({ binarySizes: dialects.ibm.binarySizes }),
  NOIBMCOMP: always({ binarySizes: dialects.mf.binarySizes }),
  BIN1BYTE: always({ binarySizes: dialects.gnu.binarySizes }),
  ODOSLIDE: always({ slidingTables: true }),
  NOODOSLIDE: always({ slidingTables: false }),
  ASSIGN: oneOf({ DYNAMIC: { dynamicAssign: true }, EXTERNAL: { dynamicAssign: false } }),
  SEQUENTIAL: oneOf({ LINE: { lineSequential: true }, RECORD: { lineSequential: false } }),
  DIALECT: oneOf({ MF: rowsOf(dialects.mf), ...each(MAINFRAMES, rowsOf(dialects.ibm)) }),
  // These would change results, and can only be what they are already.
  INTDATE: oneOf({ ANSI: {} }),
  CHARSET: oneOf({ ASCII: {} }),
  SIGN: oneOf({ ASCII: {} }),
  NATIVE: oneOf({ ASCII: {} }),
  DEFAULTBYTE: oneOf({ 32: {} }),
  "PERFORM-TYPE": oneOf({ MF: {} }),
  CURRENCY: oneOf({}),
  CURR: oneOf({}),
};

/** Options for listings, diagnostics, debuggers, linking, optimisation and syntax that is always accepted. */
const WITHOUT_EFFECT = new Set(
  `ADATA ADV AFP ANIM ANS85 ARCH AWO BLOCK0 BUF BUFSIZE C CALLFH CASE CICS CODEPAGE COMPILE COPYEXT COPYLIST CP
  CSECT D DATA DATEPROC DBCS DECK DIAGTRUNC DLL DUMP DYN DYNAM EXPORTALL F FASTSRT FLAG FLAGAS FLAGSTD FORM FSRT
  GNT HGPR INITCHECK INLINE INTLEVEL LANG LANGUAGE LC LIB LINECOUNT LIST LISTWIDTH MAP MAXPCF MDECK MF MFCOMMENT
  NAME NS NSYMBOL NUM NUMBER NUMPROC OBJ OBJECT OFF OFFSET OPT OPTIMIZE OUT OUTDD PGMN PGMNAME REENTRANT RENT RES
  RESIDENT RMODE RULES S SEQ SEQUENCE SIZE SOURCE SPACE SQL STGOPT SZ TERM TERMINAL TEST THREAD TUNE VBREF
  WARNING WARNINGS WD WORD X XREF ZWB`.split(/\s+/),
);

/** NAME, NAME(VALUE) or NAME"VALUE". */
const OPTION = /([\w-]+)\s*(?:"([^"]*)"|'([^']*)'|\(((?:[^()]|\([^()]*\))*)\))?/g;

export interface VendorOption {
  readonly written: string;
  readonly name: string;
  readonly value: string;
}

export function vendorOptionsIn(text: string): VendorOption[] {
  return [...text.toUpperCase().matchAll(OPTION)].map(([written, name, ...values]) => ({
    written: written.trim(),
    name: name!.replace(/^-/, ""),
    value: (values.find((value) => value !== undefined) ?? "").trim(),
  }));
}

/** The rows that an option changes. One that is "refused" would change results in a way that we cannot. */
export function effectOf({ name, value }: VendorOption): Partial<Dialect> | "refused" | "unknown" {
  if (Object.hasOwn(EFFECTS, name)) return EFFECTS[name]!(value) ?? "refused";
  return WITHOUT_EFFECT.has(name) || WITHOUT_EFFECT.has(name.replace(/^NO-?/, "")) ? {} : "unknown";
}

/** A dialect with the options that hold for a whole compilation. Throws a `RangeError` for a wrong one. */
export function withVendorOptions(dialect: Dialect, options: readonly string[]): Dialect {
  const effects = options.flatMap(vendorOptionsIn).map((option) => {
    const effect = option.name === "BIGENDIAN" ? ({ binaryByteOrder: "big" } as const) : effectOf(option);
    if (typeof effect === "string") {
      throw new RangeError(`the compiler option ${option.written} is not supported`);
    }
    return effect;
  });
  return Object.assign({}, dialect, ...effects);
}
