/** Negative, 0 or positive as `a` comes before, with or after `b`. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    if (a[index] !== b[index]) return a[index]! - b[index]!;
  }
  return a.length - b.length;
}

export function haveSamePrefix(a: Uint8Array, b: Uint8Array, length: number): boolean {
  for (let index = 0; index < length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}

/** One character a byte, so that strings compare as the bytes do. The bytes must be no longer than a key. */
export function toBinaryString(bytes: Uint8Array): string {
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}

export const EMPTY_CHECKSUM = 0x811c9dc5 | 0;

/** FNV-1a of a range of bytes, continued from the checksum of what came before. */
export function checksum(previous: number, bytes: Uint8Array, start = 0, end = bytes.length): number {
  let sum = previous;
  for (let index = start; index < end; index++) sum = Math.imul(sum ^ bytes[index]!, 0x01000193);
  return sum;
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
