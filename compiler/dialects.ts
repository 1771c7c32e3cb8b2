export type DialectName = "gnu" | "cobol85" | "ibm" | "mf" | "hitachi";

/** Everything in which one vendor's COBOL differs from another's. */
export interface Dialect {
  readonly name: DialectName;
  /** The sizes in bytes that a binary item may have. It takes the first that holds its digits. */
  readonly binarySizes: readonly number[];
  /** The byte order of BINARY, COMP and COMP-4. COMP-5 is always little-endian. */
  readonly binaryByteOrder: "big" | "little";
  /** Whether a value stored in a BINARY item is cut to the digits of its PICTURE. */
  readonly binaryTruncation: boolean;
  readonly pointerSize: 4 | 8;
  /** Whether the elements that COBOL-85 lists as obsolete get a warning. */
  readonly warnsOfObsolete: boolean;
  /**
   * Words reserved on top of those of COBOL-85. Any other newer word is a keyword only in
   * programs that do not declare it as a name.
   */
  readonly reservedWords: readonly string[];
}

const gnu: Dialect = {
  name: "gnu",
  binarySizes: [1, 2, 4, 8, 16],
  binaryByteOrder: "big",
  binaryTruncation: true,
  pointerSize: 8,
  warnsOfObsolete: false,
  reservedWords: [],
};

export const dialects: Readonly<Record<DialectName, Dialect>> = {
  gnu,
  cobol85: { ...gnu, name: "cobol85", warnsOfObsolete: true },
  ibm: {
    ...gnu,
    name: "ibm",
    binarySizes: [2, 4, 8, 16],
    binaryTruncation: false,
    pointerSize: 4,
    reservedWords: ["EJECT", "GOBACK", "SKIP1", "SKIP2", "SKIP3", "TITLE"],
  },
  mf: { ...gnu, name: "mf", binarySizes: [1, 2, 3, 4, 5, 6, 7, 8, 16], binaryTruncation: false },
  hitachi: { ...gnu, name: "hitachi", binarySizes: [2, 4, 8, 16] },
};

export const defaultDialect = gnu;

export function isDialectName(name: string): name is DialectName {
  return Object.hasOwn(dialects, name);
}
