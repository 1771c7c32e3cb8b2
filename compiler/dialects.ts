export type DialectName = "gnu" | "cobol85" | "ibm" | "mf" | "hitachi";

/** Where vendors differ in DISPLAY and ACCEPT on the screen. */
export interface ScreenRules {
  /** Whether ACCEPT of a screen first displays all of it, rather than only its input fields. */
  readonly acceptDisplaysScreen: boolean;
  /** Whether an ACCEPT that a function key ends takes its ON EXCEPTION phrase. */
  readonly keysRaiseException: boolean;
  /** Whether Escape and the page keys end an ACCEPT only if the environment says that they may. */
  readonly keysNeedEnabling: boolean;
  /** Whether ACCEPT of a data item starts from its value even without WITH UPDATE. */
  readonly updatesByDefault: boolean;
  /** Whether DISPLAY SPACE erases the rest of the screen. */
  readonly spaceErases: boolean;
  /** Whether the named items of a group are separate fields, unless MODE IS BLOCK. */
  readonly groupsAreForms: boolean;
  /** Whether a CRT STATUS that is a group starts with a kind of key and its code, whatever its size. */
  readonly statusGroupHasKeyCode: boolean;
}

const standardScreens: ScreenRules = {
  acceptDisplaysScreen: false,
  keysRaiseException: false,
  keysNeedEnabling: false,
  updatesByDefault: false,
  spaceErases: false,
  groupsAreForms: false,
  statusGroupHasKeyCode: false,
};

/** Everything in which one vendor's COBOL differs from another's. */
export interface Dialect {
  readonly name: DialectName;
  /** The sizes in bytes that a binary item may have. It takes the first that holds its digits. */
  readonly binarySizes: readonly number[];
  /** The byte order of BINARY, COMP and COMP-4. COMP-5 is always little-endian. */
  readonly binaryByteOrder: "big" | "little";
  /** Whether an integer argument that is not an item, such as a literal, is passed as COMP-5 rather than COMP. */
  readonly nativeIntegerArguments: boolean;
  /** Whether a value stored in a BINARY item is cut to the digits of its PICTURE. */
  readonly binaryTruncation: boolean;
  readonly pointerSize: 4 | 8;
  /** Whether PIC N holds the double-byte characters of an encoding such as Shift_JIS, rather than UTF-16. */
  readonly doubleByteNational: boolean;
  /** Whether JSON GENERATE and XML GENERATE fill the rest of their receiving item with spaces. */
  readonly padsGeneratedText: boolean;
  /** Whether their COUNT takes in the part of a document that did not fit. */
  readonly countsWholeDocument: boolean;
  /** Whether `RECORD CONTAINS n` makes records fixed in length even when a shorter one is described. */
  readonly recordClauseFixesLength: boolean;
  /** Whether `ASSIGN TO word` names a data item, if there is one of that name, rather than an external file. */
  readonly dynamicAssign: boolean;
  /** Whether a page of a report that overflows above its last line is written a line short of its PAGE LIMIT. */
  readonly shortReportPages: boolean;
  /** Whether a file with no ORGANIZATION clause is LINE SEQUENTIAL. */
  readonly lineSequential: boolean;
  /** Whether the items after a table with DEPENDING ON follow its last occurrence, rather than its greatest. */
  readonly slidingTables: boolean;
  /** The most digits of an intermediate result, which then follows IBM's rules. Undefined if it is exact. */
  readonly intermediateDigits: number | undefined;
  /** Whether DISPLAY shows the decimal point of a numeric item, or only its digits and sign. */
  readonly displaysDecimalPoint: boolean;
  /** The character that QUOTE stands for. */
  readonly quote: '"' | "'";
  /** False if the source asks that subscripts and reference modification go unchecked. */
  readonly boundsChecks: boolean;
  /** Whether uneven levels, a larger REDEFINES, missing subscripts and a fraction moved to text get only a warning. */
  readonly lenient: boolean;
  /** Whether the elements that COBOL-85 lists as obsolete get a warning. */
  readonly warnsOfObsolete: boolean;
  /**
   * Words reserved on top of those of COBOL-85. Any other newer word is a keyword only in
   * programs that do not declare it as a name.
   */
  readonly reservedWords: readonly string[];
  readonly screens: ScreenRules;
}

const gnu: Dialect = {
  name: "gnu",
  binarySizes: [1, 2, 4, 8, 16],
  binaryByteOrder: "big",
  nativeIntegerArguments: true,
  binaryTruncation: true,
  pointerSize: 8,
  doubleByteNational: false,
  padsGeneratedText: true,
  countsWholeDocument: true,
  recordClauseFixesLength: false,
  shortReportPages: true,
  dynamicAssign: true,
  lineSequential: false,
  slidingTables: false,
  intermediateDigits: undefined,
  displaysDecimalPoint: true,
  quote: '"',
  boundsChecks: true,
  lenient: false,
  warnsOfObsolete: false,
  reservedWords: [],
  screens: {
    ...standardScreens,
    acceptDisplaysScreen: true,
    keysRaiseException: true,
    keysNeedEnabling: true,
  },
};

export const dialects: Readonly<Record<DialectName, Dialect>> = {
  gnu,
  cobol85: {
    ...gnu,
    name: "cobol85",
    screens: standardScreens,
    recordClauseFixesLength: true,
    shortReportPages: false,
    warnsOfObsolete: true,
  },
  ibm: {
    ...gnu,
    name: "ibm",
    nativeIntegerArguments: false,
    lenient: true,
    padsGeneratedText: false,
    countsWholeDocument: false,
    binarySizes: [2, 4, 8, 16],
    binaryTruncation: false,
    pointerSize: 4,
    recordClauseFixesLength: true,
    shortReportPages: false,
    dynamicAssign: false,
    slidingTables: true,
    intermediateDigits: 30,
    displaysDecimalPoint: false,
    reservedWords: ["EJECT", "GOBACK", "SKIP1", "SKIP2", "SKIP3", "TITLE"],
  },
  mf: {
    ...gnu,
    name: "mf",
    nativeIntegerArguments: false,
    lenient: true,
    padsGeneratedText: false,
    countsWholeDocument: false,
    screens: {
      ...standardScreens,
      keysRaiseException: true,
      updatesByDefault: true,
      spaceErases: true,
      groupsAreForms: true,
      statusGroupHasKeyCode: true,
    },
    recordClauseFixesLength: true,
    shortReportPages: false,
    binarySizes: [1, 2, 3, 4, 5, 6, 7, 8, 16],
    binaryTruncation: false,
  },
  hitachi: {
    ...gnu,
    name: "hitachi",
    nativeIntegerArguments: false,
    screens: standardScreens,
    binaryByteOrder: "little",
    doubleByteNational: true,
    recordClauseFixesLength: true,
    shortReportPages: false,
    binarySizes: [2, 4, 8, 16],
  },
};

export const defaultDialect = gnu;

export function isDialectName(name: string): name is DialectName {
  return Object.hasOwn(dialects, name);
}
