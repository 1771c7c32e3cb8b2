// The meaning of the operands of the text opcodes.

/** A phrase of INSPECT is one of the kinds, with any of the flags. */
export const Phrase = {
  all: 0,
  leading: 1,
  trailing: 2,
  first: 3,
  characters: 4,
  kindMask: 7,
  /** The phrase is bounded by the delimiter of the newest `InspectBefore`, or `InspectAfter`. */
  before: 8,
  after: 16,
  /** The replacement is a figurative constant, repeated to the length that is needed. */
  repeats: 32,
} as const;

/** What a number written as text may have, beside digits, a sign and a decimal point. */
export const NumberText = { decimalComma: 1, currency: 2, exponent: 4 } as const;

export const TrimSide = { leading: 1, trailing: 2 } as const;

export const UnstringPart = { field: 0, delimiter: 1 } as const;

export const MAX_INSPECT_PHRASES = 512;
export const MAX_UNSTRING_DELIMITERS = 256;
