// The layout of the machine in linear memory. The build hands these numbers to the core as well.
//
//   0 | registers | character set | arguments | operand stack | the core's data | frames | code | storage ...
//
// Programs are given addresses in storage only, and their items extend upwards from there.

export * from "./text-operands.ts";

export const MAX_ARGUMENTS = 256;
export const MAX_OPERANDS = 1024;
export const MAX_DECIMALS = 64;
export const MAX_FRAMES = 262_144;

export const SLOT_SIZE = 8;
export const FRAME_SIZE = 8;
export const ARGUMENT_SIZE = 16;

export const Region = {
  /** 256 bytes each: the tables of the same names in `Charset`. */
  fromLatin1: 0x0800,
  toLatin1: 0x0900,
  /** 256 bytes: what a byte means in a zoned item's sign position, as `SignedDigit` bits. */
  signedDigits: 0x0a00,
  /** 10 bytes each. */
  positiveDigits: 0x0b00,
  negativeDigits: 0x0b10,
  /** 16 bits: one for each sign nibble with which a signed packed item is NUMERIC. */
  packedSigns: 0x0b20,
  arguments: 0x1000,
  operands: 0x2000,
  /** The static data of the kernels. */
  coreData: 0x4000,
  frames: 0x4_0000,
  code: 0x4_0000 + MAX_FRAMES * FRAME_SIZE,
} as const;

export const SignedDigit = { value: 0x0f, invalid: 0x40, negative: 0x80 } as const;

/** The address of each 32-bit register. The interpreter writes back what it keeps in locals before it leaves. */
export const Register = {
  pc: 0x400,
  /** The first free slot of the operand stack. */
  sp: 0x404,
  /** The newest frame. */
  frame: 0x408,
  /** The ticks left in this time slice. */
  fuel: 0x40c,
  /** How often a tick must pass before it is hot. */
  hotThreshold: 0x410,
  /** Where program storage starts and ends. */
  storageStart: 0x414,
  storageEnd: 0x418,
  /** How many arguments the newest CALL passed. */
  argumentCount: 0x41c,
  /** The RETURN-CODE of the program that returned last. */
  result: 0x420,
  /** How many more programs may be active at once. */
  callsLeft: 0x424,
  /** How many characters of STRING's target lie before its pointer, and whether it has overflowed. */
  stringFilled: 0x480,
  stringOverflow: 0x484,
  /** In a sampled run: what the machine is doing, and the frame that native code was entered with. */
  mark: 0x470,
  markedFrame: 0x474,
} as const;

/**
 * A frame is a return address and a tag. The tag of a PERFORM is the address of the `EndProcedure`
 * that ends it. The tag of a CALL is the called program's record plus `CALL_TAG`, so it matches none.
 */
export const Frame = { returnAddress: 0, tag: 4 } as const;
export const CALL_TAG = 1;

export const Argument = { address: 0, length: 4, format: 8, mode: 12 } as const;
export const PASSING_MODES = ["reference", "content", "value", "omitted"] as const;
export type PassingMode = (typeof PASSING_MODES)[number];

/**
 * The mode of a pointer that is passed BY VALUE. As in C, a program may receive BY REFERENCE what it points
 * to. So the argument's address is the pointer itself, and its length is the address of a copy of the pointer.
 */
export const POINTER_BY_VALUE = PASSING_MODES.length;

/**
 * What the core knows of a linked program. A host routine has an entry of zero. `vacancies` is how many
 * more times the program may be active at once. `result` describes its RETURNING item, as an `Argument`.
 */
export const ProgramRecord = { entry: 0, vacancies: 4, result: 8, size: 8 + ARGUMENT_SIZE } as const;

/** Where a main program returns to, and one that the host called. Each holds an opcode of zero. */
export const Halt = { main: Region.code, called: Region.code + 4 } as const;

/** The state words of a `Tick`, from the start of the instruction: its count, and its native code if any. */
export const TickState = { count: 4, region: 8 } as const;

/** The state word of a `Call`: the record of the program that it called last. */
export const CallState = { callee: 8 } as const;

/** Why the interpreter returned to the host. Unless noted, `pc` is at the instruction that stopped it. */
export const Stop = {
  sliceEnded: 0,
  hotTick: 1,
  /** A service waits or has failed; `pc` is past the instruction. */
  servicePending: 2,
  /** The instruction is the host's to carry out. */
  hostInstruction: 3,
  /** The instruction cannot be carried out. Its operands are still on the stack. */
  fault: 4,
} as const;

export const ROUNDING_MODES = [
  "truncation",
  "nearestAwayFromZero",
  "nearestEven",
  "nearestTowardZero",
  "awayFromZero",
  "towardGreater",
  "towardLesser",
  // Away from zero only if the last digit kept is 0 or 5. A result so rounded can be rounded again,
  // to fewer digits, as if it were exact.
  "sticky",
] as const;
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** The operand of the `FloatFunction` instruction. */
export const FloatFunction = {
  SQRT: 0,
  EXP: 1,
  LOG: 2,
  LOG10: 3,
  SIN: 4,
  COS: 5,
  TAN: 6,
  ASIN: 7,
  ACOS: 8,
  ATAN: 9,
} as const;

/**
 * A numeric-edited picture, as the editing kernels take it. The header is followed by the `EditRow`s, each
 * of the item's size, and then by where zero suppression ends, in 16 bits, for each count of significant digits.
 */
export const EditPattern = {
  digits: 0,
  scale: 1,
  /** The decimal point, or zero if none is shown. */
  point: 2,
  /** What replaces a suppressed position. */
  fill: 3,
  /** What replaces the last suppressed position. */
  floatingPositive: 4,
  floatingNegative: 5,
  /** 16 bits. */
  suppressionStart: 6,
  /** How many bytes of a floating currency string stand before its last, which is given above. */
  floatingPrefix: 8,
  rows: 9,
} as const;

/**
 * `lanes` gives the digit that each position shows, as its power of ten XOR 15, or `NO_DIGIT`. `positive`
 * and `negative` are the item with every digit zero and nothing suppressed. `zero` is how zero is shown.
 */
export const EditRow = { lanes: 0, positive: 1, negative: 2, zero: 3, count: 4 } as const;
export const NO_DIGIT = 0x80;
