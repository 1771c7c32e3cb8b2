import type { Span } from "../../diagnostics/index.ts";
import type { CommunicationField, LockMode, Organization, Sharing } from "../../syntax/ast/index.ts";
import type { Area, DataItem } from "./data.ts";
import type { NumericConstant, Reference } from "./expressions.ts";
import type { Alphabet, Program } from "./program.ts";
import type { Report } from "./reports.ts";

export type { LockMode, Organization, Sharing };

export type Assignment =
  /** A literal or an external name. */
  | { readonly kind: "name"; readonly name: string }
  /** An item that holds the name when the file is opened. */
  | { readonly kind: "item"; readonly item: Reference }
  /** Standard input or standard output. */
  | { readonly kind: "device"; readonly device: "keyboard" | "display" };

export interface RecordKey {
  readonly kind: "recordKey";
  readonly name: string;
  readonly span: Span;
  /** One item, or the several of a split key. Their offsets are within the record. */
  readonly parts: readonly DataItem[];
  readonly duplicates: boolean;
  /** Records whose key is all this byte stay out of the index. */
  readonly suppress?: number;
}

export interface Linage {
  readonly lines: NumericConstant | Reference;
  readonly footing?: NumericConstant | Reference;
  readonly top?: NumericConstant | Reference;
  readonly bottom?: NumericConstant | Reference;
  /** LINAGE-COUNTER. */
  readonly counter: DataItem;
}

/** A SELECT entry with its FD or SD. */
export interface File {
  readonly kind: "file";
  readonly name: string;
  readonly span: Span;
  readonly program: Program;
  /** It has an SD. */
  readonly sort: boolean;
  readonly optional: boolean;
  readonly external: boolean;
  readonly global: boolean;
  readonly assign: Assignment;
  readonly organization: Organization;
  readonly access: "sequential" | "random" | "dynamic";
  readonly relativeKey?: Reference;
  /** Of an indexed file: the prime key, then the alternate keys. */
  readonly keys: readonly RecordKey[];
  readonly status?: Reference;
  /** The second item of the FILE STATUS clause. */
  readonly vsamStatus?: Reference;
  readonly sharing?: Sharing;
  readonly lockMode?: LockMode;
  readonly collatingSequence?: Alphabet;
  readonly codeSet?: Alphabet;
  /** The only items that CODE-SET converts, if it has a FOR phrase. */
  readonly codeSetItems?: readonly DataItem[];
  /** RECORDING MODE V, or RECORD VARYING. */
  readonly declaredVariable?: boolean;
  readonly area: Area;
  /** At least one: a report file is given a record as wide as its lines. */
  readonly records: readonly DataItem[];
  /** Records vary in length when the two differ. `area` holds at least `maximumLength` bytes. */
  readonly minimumLength: number;
  readonly maximumLength: number;
  /** RECORD VARYING DEPENDING ON. */
  readonly lengthItem?: Reference;
  readonly linage?: Linage;
  readonly reports: readonly Report[];
}

/** A CD. */
export interface CommunicationDescription {
  readonly kind: "communicationDescription";
  readonly name: string;
  readonly span: Span;
  readonly direction: "input" | "output" | "inputOutput";
  readonly initial: boolean;
  /** The record that the standard lays out, then those that the program describes over it. */
  readonly records: readonly DataItem[];
  /** Every field of the first record, whether or not the program names it. */
  readonly fields: Readonly<Partial<Record<CommunicationField, DataItem>>>;
}
