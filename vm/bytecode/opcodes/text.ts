import type { OpcodeGroup } from "./definition.ts";

/** Codes 0x90 to 0x9f. */
const MOVING_AND_COMPARING = {
  MoveText: {
    code: 0x90,
    pops: ["source", "target"],
    kernel: true,
    doc: "Moves characters to the left of the target, cut or padded with spaces.",
  },
  MoveJustified: {
    code: 0x91,
    pops: ["source", "target"],
    kernel: true,
    doc: "Moves characters to the right of the target, cut or padded with spaces.",
  },
  Fill: { code: 0x92, operands: ["count"], pops: ["target"], kernel: true, doc: "Fills with that byte." },
  FillPattern: {
    code: 0x93,
    pops: ["source", "target"],
    kernel: true,
    doc: "Fills with repeats of the source, which may be the start of the target itself.",
  },
  CompareText: {
    code: 0x94,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "Negative, 0 or positive as a is less than, equal to or greater than b, the shorter padded with spaces.",
  },
  ComparePattern: {
    code: 0x95,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "As CompareText, with b repeated to the length of a.",
  },
  CompareCollated: {
    code: 0x96,
    operands: ["count"],
    pops: ["source", "source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "As CompareText, or ComparePattern if the operand is 1, by a table of the rank of each byte.",
  },
  IsInClass: {
    code: 0x97,
    pops: ["source", "source"],
    pushes: ["length"],
    kernel: true,
    doc: "1 if every byte of a is in b, a set of 256 bits with the lowest first, or else 0.",
  },
  MoveTextToZoned: {
    code: 0x98,
    operands: ["format"],
    pops: ["source", "address"],
    kernel: true,
    access: "write",
    doc: "Moves an alphanumeric item to a zoned one.",
  },
} as const satisfies OpcodeGroup;

const phrase = { operands: ["count"], kernel: true } as const;

/** Codes 0xa0 to 0xaf. The first operand is a `Phrase`, unless the row says otherwise. */
const INSPECTING = {
  InspectBefore: { code: 0xa0, pops: ["source"], kernel: true, doc: "Keeps the delimiter of BEFORE." },
  InspectAfter: { code: 0xa1, pops: ["source"], kernel: true, doc: "Keeps the delimiter of AFTER." },
  Tally: {
    code: 0xa2,
    ...phrase,
    pops: ["source", "source"],
    pushes: ["length"],
    doc: "The count of one TALLYING phrase, given the subject and the pattern.",
  },
  TallySet: {
    code: 0xa3,
    ...phrase,
    pops: ["source", "source"],
    pushes: ["length"],
    doc: "How many bytes of a are in b, a set as for IsInClass.",
  },
  Replace: {
    code: 0xa4,
    ...phrase,
    pops: ["source", "source", "target"],
    doc: "Carries out one REPLACING phrase, given the pattern, the replacement and the subject.",
  },
  Convert: {
    code: 0xa5,
    ...phrase,
    pops: ["source", "source", "target"],
    doc: "Converts each character of the subject that is in a to the one at the same place in b.",
  },
  ConvertByTable: {
    code: 0xa6,
    operands: ["count", "count"],
    pops: ["source", "target"],
    kernel: true,
    doc: "Converts by a table, which has a row of 16 bytes for each bit that is set in the second operand. A byte is XORed with the entry in its row (its high nibble) and column.",
  },
  InspectPhrase: {
    code: 0xa7,
    operands: ["count", "count"],
    pops: ["source", "source"],
    kernel: true,
    doc: "Keeps a pattern and a replacement as the phrase of that index, and the last of a list.",
  },
  TallyPhrases: {
    code: 0xa8,
    pops: ["source"],
    kernel: true,
    doc: "Counts the matches of the listed phrases, which compete at each position.",
  },
  ReplacePhrases: {
    code: 0xa9,
    pops: ["target"],
    kernel: true,
    doc: "Replaces the matches of the listed phrases, which compete at each position.",
  },
  PhraseCount: {
    code: 0xaa,
    operands: ["count"],
    pushes: ["length"],
    kernel: true,
    doc: "What TallyPhrases counted for the phrase of that index.",
  },
  HideSign: {
    code: 0xab,
    operands: ["format"],
    pops: ["address"],
    kernel: true,
    access: "write",
    doc: "Takes the embedded sign off a zoned item, and keeps it.",
  },
  RestoreSign: {
    code: 0xac,
    operands: ["format"],
    pops: ["address"],
    kernel: true,
    access: "write",
    doc: "Puts back the sign that HideSign kept, if there is still a digit to carry it.",
  },
} as const satisfies OpcodeGroup;

/** Codes 0xb0 to 0xbf. */
const JOINING_AND_SPLITTING = {
  StringStart: {
    code: 0xb0,
    pops: ["integer", "length"],
    kernel: true,
    doc: "Starts STRING at a position in a target of that length.",
  },
  StringAppend: {
    code: 0xb1,
    pops: ["source", "target"],
    kernel: true,
    doc: "Moves as much of the source as fits to the current position.",
  },
  StringDelimited: {
    code: 0xb2,
    pops: ["source", "source", "target"],
    kernel: true,
    doc: "As StringAppend, for the part of a that comes before b.",
  },
  StringPointer: { code: 0xb3, pushes: ["integer"], kernel: true, doc: "The position that STRING reached." },
  StringOverflow: { code: 0xb4, pushes: ["length"], kernel: true, doc: "1 if STRING overflowed, or else 0." },
  UnstringStart: {
    code: 0xb5,
    pops: ["source", "integer"],
    kernel: true,
    doc: "Starts UNSTRING at a position in the source, with no delimiters.",
  },
  UnstringDelimiter: {
    code: 0xb6,
    operands: ["count"],
    pops: ["source"],
    kernel: true,
    doc: "Adds a delimiter. The operand is 1 for ALL.",
  },
  UnstringInto: {
    code: 0xb7,
    pops: ["target"],
    kernel: true,
    doc: "Moves the next field, if there is one, as MoveText does.",
  },
  UnstringNext: {
    code: 0xb8,
    pops: ["length"],
    pushes: ["length"],
    kernel: true,
    doc: "Finds the next field, of that length if there are no delimiters. Gives 0 if there is none, or else 1.",
  },
  UnstringPart: {
    code: 0xb9,
    operands: ["count"],
    pushes: ["address"],
    kernel: true,
    doc: "Where that `UnstringPart` of the newest field is.",
  },
  UnstringPartLength: {
    code: 0xba,
    operands: ["count"],
    pushes: ["length"],
    kernel: true,
    doc: "The length of that `UnstringPart` of the newest field.",
  },
  UnstringPointer: {
    code: 0xbb,
    pushes: ["integer"],
    kernel: true,
    doc: "The position that UNSTRING reached.",
  },
  UnstringTally: { code: 0xbc, pushes: ["length"], kernel: true, doc: "How many fields UNSTRING found." },
  UnstringOverflow: {
    code: 0xbd,
    pushes: ["length"],
    kernel: true,
    doc: "1 if UNSTRING started outside its source or has not reached the end, or else 0.",
  },
} as const satisfies OpcodeGroup;

const dateFunction = { pops: ["integer"], pushes: ["integer"], kernel: true } as const;

/** Codes 0xc0 to 0xcf. */
const FUNCTIONS = {
  Trim: {
    code: 0xc0,
    operands: ["count"],
    pops: ["source"],
    pushes: ["address"],
    kernel: true,
    doc: "Where the source starts without the spaces on each `TrimSide`.",
  },
  TrimmedLength: { code: 0xc1, pushes: ["length"], kernel: true, doc: "The length that goes with Trim." },
  Translate: {
    code: 0xc2,
    operands: ["count"],
    pops: ["source", "source", "target"],
    pushes: ["length"],
    kernel: true,
    doc: "Copies a, converted by the table b as for ConvertByTable, and gives the length of the copy.",
  },
  Reverse: {
    code: 0xc3,
    pops: ["source", "target"],
    pushes: ["length"],
    kernel: true,
    doc: "Copies backwards to a target that does not overlap, and gives the length of the copy.",
  },
  Numval: {
    code: 0xc4,
    operands: ["count"],
    pops: ["source"],
    pushes: ["decimal"],
    kernel: true,
    doc: "The number in text of that `NumberText` form, or zero if the text is not one.",
  },
  NumvalCurrency: {
    code: 0xc5,
    pops: ["source"],
    kernel: true,
    doc: "Keeps the currency string of NUMVAL-C.",
  },
  TestNumval: {
    code: 0xc6,
    operands: ["count"],
    pops: ["source"],
    pushes: ["length"],
    kernel: true,
    doc: "0 if Numval can read the text, or else the position at which it goes wrong.",
  },
  IntegerOfDate: { code: 0xc7, ...dateFunction, doc: "The day number of YYYYMMDD, or 0. Day 1 is 16010101." },
  IntegerOfDay: { code: 0xc8, ...dateFunction, doc: "The day number of YYYYDDD, or 0." },
  DateOfInteger: { code: 0xc9, ...dateFunction, doc: "The YYYYMMDD of a day number, or 0." },
  DayOfInteger: { code: 0xca, ...dateFunction, doc: "The YYYYDDD of a day number, or 0." },
  TestDate: {
    code: 0xcb,
    ...dateFunction,
    doc: "0 for a valid YYYYMMDD, or else which part is wrong, from 1.",
  },
  TestDay: {
    code: 0xcc,
    ...dateFunction,
    doc: "0 for a valid YYYYDDD, or else which part is wrong, from 1.",
  },
} as const satisfies OpcodeGroup;

/** Codes 0x90 to 0xcf: moving, comparing and scanning characters, and the functions that loops use. */
export const TEXT_OPCODES = {
  ...MOVING_AND_COMPARING,
  ...INSPECTING,
  ...JOINING_AND_SPLITTING,
  ...FUNCTIONS,
} as const satisfies OpcodeGroup;
