// What the compiler tells the file library about a file. It travels among a module's constants as JSON,
// so a later version may add fields, which an earlier reader passes over.

export const FILE_DESCRIPTION_VERSION = 1;

export const ORGANIZATIONS = ["sequential", "lineSequential", "relative", "indexed"] as const;
export type Organization = (typeof ORGANIZATIONS)[number];

export const ACCESS_MODES = ["sequential", "random", "dynamic"] as const;
export type AccessMode = (typeof ACCESS_MODES)[number];

/** What other connectors may do with a file while this one has it open. */
export const SHARING_MODES = ["allOther", "noOther", "readOnly"] as const;
export type Sharing = (typeof SHARING_MODES)[number];

export const LOCK_MODES = ["manual", "automatic", "exclusive"] as const;
export type LockMode = (typeof LOCK_MODES)[number];

export const DEVICES = ["keyboard", "display"] as const;

export interface FileDescription {
  /** The file-name of the SELECT entry, for messages. */
  readonly name: string;
  /** The name in the ASSIGN clause, unless an item holds it. */
  readonly assignment?: string;
  readonly organization: Organization;
  readonly access: AccessMode;
  /** In bytes. Records are of variable length if the two differ. */
  readonly minimumLength: number;
  readonly maximumLength: number;
  readonly optional?: boolean;
  /** ASSIGN TO KEYBOARD or DISPLAY. */
  readonly device?: (typeof DEVICES)[number];
  /** Indexed: the prime key, then the alternate keys. A key's number is its place here. */
  readonly keys?: readonly KeyDescription[];
  /** Indexed: the rank of each of the 256 bytes, if keys are not in native order. */
  readonly collatingSequence?: readonly number[];
  /** Relative: the greatest value that the RELATIVE KEY item holds. */
  readonly greatestRecordNumber?: number;
  readonly sharing?: Sharing;
  readonly lockMode?: LockMode;
  /** WITH LOCK ON MULTIPLE RECORDS. */
  readonly multipleLocks?: boolean;
  readonly linage?: boolean;
  /** It is written with ADVANCING, so it holds text for a printer rather than records to read again. */
  readonly printed?: boolean;
  /** It has a FILE STATUS item, through which the program learns of a doubtful outcome. */
  readonly statusItem?: boolean;
  /** The character set of the data in the file, if CODE-SET makes it other than that of storage. */
  readonly codeSet?: CodeSet;
  /** The parts of a record that CODE-SET leaves as they are, such as packed and binary items. */
  readonly unconverted?: readonly KeyPart[];
  /** The bytes of a record that hold a digit and a sign, and the tables by which CODE-SET converts those. */
  readonly codedSigns?: {
    readonly offsets: readonly number[];
    readonly toFile: CodeSet;
    readonly fromFile: CodeSet;
  };
  /** Its clauses say that records vary, though they all have one length. A mainframe gives them descriptor words. */
  readonly declaredVariable?: boolean;
}

export interface KeyDescription {
  /** Where the key lies in the record. A split key has several parts. */
  readonly parts: readonly KeyPart[];
  readonly duplicates?: boolean;
  /** SUPPRESS WHEN: records whose key is all this byte stay out of the index. */
  readonly suppress?: number;
}

export interface KeyPart {
  readonly offset: number;
  readonly length: number;
}

/** The byte in the file for each of the 256 bytes of storage: a permutation. */
export type CodeSet = readonly number[];

export function encodeFileDescription(description: FileDescription): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ version: FILE_DESCRIPTION_VERSION, ...description }));
}

/** The description in the bytes, or undefined if they hold none that this version can use. */
export function decodeFileDescription(bytes: Uint8Array): FileDescription | undefined {
  try {
    const { version, ...description } = JSON.parse(new TextDecoder().decode(bytes));
    return version === FILE_DESCRIPTION_VERSION && isSound(description) ? description : undefined;
  } catch {
    return undefined;
  }
}

const within = (value: number, least: number, greatest: number): boolean =>
  Number.isInteger(value) && value >= least && value <= greatest;

const isByteTable = (table: readonly number[] | undefined): boolean =>
  table === undefined || (table.length === 256 && table.every((byte) => within(byte, 0, 255)));

function isSound(description: FileDescription): boolean {
  const { name, organization, access, minimumLength, maximumLength, keys = [], codedSigns } = description;
  const inRecord = ({ offset, length }: KeyPart): boolean =>
    within(offset, 0, maximumLength) && within(length, 1, maximumLength - offset);
  return (
    typeof name === "string" &&
    typeof (description.assignment ?? "") === "string" &&
    ORGANIZATIONS.includes(organization) &&
    ACCESS_MODES.includes(access) &&
    within(maximumLength, 1, 2 ** 31 - 1) &&
    within(minimumLength, 0, maximumLength) &&
    (organization !== "indexed" || keys.length > 0) &&
    keys.every(({ parts }) => parts.length > 0 && parts.every(inRecord)) &&
    isByteTable(description.collatingSequence) &&
    isByteTable(description.codeSet) &&
    (description.unconverted ?? []).every(inRecord) &&
    (codedSigns === undefined ||
      (codedSigns.offsets.every((offset) => inRecord({ offset, length: 1 })) &&
        [codedSigns.toFile, codedSigns.fromFile].every((table) => table && isByteTable(table))))
  );
}
