/** The character set of storage: which byte stands for each character, and how zoned items carry a sign. */
export interface Charset {
  readonly name: string;
  readonly family: "ascii" | "ebcdic";
  /** The storage byte of each Latin-1 character: a permutation of 0 to 255. */
  readonly fromLatin1: Uint8Array;
  readonly toLatin1: Uint8Array;
  /** The digits 0 to 9 with a plus sign in their zone, and with a minus sign. */
  readonly positiveDigits: Uint8Array;
  readonly negativeDigits: Uint8Array;
  /** The sign nibbles with which a signed packed item is NUMERIC. */
  readonly packedSigns: readonly number[];
}

const identity = Uint8Array.from({ length: 256 }, (_, byte) => byte);

export const digitsInZone = (zone: number): Uint8Array =>
  Uint8Array.from({ length: 10 }, (_, digit) => zone | digit);

export const ASCII: Charset = {
  name: "ascii",
  family: "ascii",
  fromLatin1: identity,
  toLatin1: identity,
  positiveDigits: digitsInZone(0x30),
  negativeDigits: digitsInZone(0x70),
  packedSigns: [0xc, 0xd],
};

/** ASCII with the signs that EBCDIC's become when a file is converted as text: { and A to I, } and J to R. */
export const OVERPUNCHED_ASCII: Charset = {
  ...ASCII,
  name: "ascii-overpunch",
  positiveDigits: encodeLatin1("{ABCDEFGHI", ASCII),
  negativeDigits: encodeLatin1("}JKLMNOPQR", ASCII),
};

/**
 * What the byte means that carries a zoned item's sign, if it is valid. ASCII storage writes one
 * convention, and reads both, since they have no byte in common but the plain digits.
 */
export function readSignedDigit(
  charset: Charset,
  byte: number,
): { digit: number; negative: boolean } | undefined {
  const plain = charset.toLatin1[byte]! - 0x30;
  if (plain >= 0 && plain <= 9) return { digit: plain, negative: false };
  for (const { positiveDigits, negativeDigits } of charset.family === "ascii" ? ASCII_SIGNS : [charset]) {
    if (negativeDigits.includes(byte)) return { digit: negativeDigits.indexOf(byte), negative: true };
    if (positiveDigits.includes(byte)) return { digit: positiveDigits.indexOf(byte), negative: false };
  }
  return undefined;
}

const ASCII_SIGNS = [ASCII, OVERPUNCHED_ASCII];

/** The storage bytes of Latin-1 text. */
export function encodeLatin1(text: string, charset: Charset): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = charset.fromLatin1[text.charCodeAt(index) & 0xff]!;
  }
  return bytes;
}

/** Storage as text, one character a byte. */
export function decodeLatin1(bytes: Uint8Array, charset: Charset): string {
  let text = "";
  for (let index = 0; index < bytes.length; index++)
    text += String.fromCharCode(charset.toLatin1[bytes[index]!]!);
  return text;
}
