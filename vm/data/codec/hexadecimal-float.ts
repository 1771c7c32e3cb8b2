// COMP-1 and COMP-2 on a mainframe: a sign bit, 7 bits of a power of 16 plus 64, and a fraction below 1.

const SIGN = 0x80;
const BIAS = 64;

export function readHexadecimalFloat(bytes: Uint8Array): number {
  const fraction = bytes.subarray(1).reduce((bits, byte) => (bits << 8n) | BigInt(byte), 0n);
  const power = (bytes[0]! & ~SIGN) - BIAS;
  const magnitude = Number(fraction) * 2 ** (4 * power - 8 * (bytes.length - 1));
  return bytes[0]! & SIGN && magnitude > 0 ? -magnitude : magnitude;
}

/** Rounds to the nearest value. Throws a `RangeError` for one that is too large or too small. */
export function writeHexadecimalFloat(bytes: Uint8Array, value: number): void {
  const bits = 8 * (bytes.length - 1);
  const fractionAt = (power: number): number => Math.round(Math.abs(value) * 2 ** (bits - 4 * power));
  let power = -BIAS;
  while (power < BIAS && fractionAt(power) >= 2 ** bits) power++;
  if (power === BIAS || (value !== 0 && fractionAt(power) < 2 ** (bits - 4))) {
    throw new RangeError(`${value} is beyond hexadecimal floating point`);
  }
  const fraction = BigInt(fractionAt(power));
  bytes[0] = (value < 0 ? SIGN : 0) | (power + BIAS);
  for (let index = 1; index < bytes.length; index++) {
    bytes[index] = Number((fraction >> BigInt(bits - 8 * index)) & 0xffn);
  }
}
