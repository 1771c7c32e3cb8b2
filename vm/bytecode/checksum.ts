const POLYNOMIAL = 0xedb88320;

/** The table is linear, so the entries of single bits give the rest. Working out each would slow every start. */
const TABLE = new Int32Array(256);
for (let bit = 0x80, remainder = POLYNOMIAL; bit > 0; bit >>= 1) {
  for (let higher = 0; higher < 256; higher += 2 * bit) TABLE[higher + bit] = TABLE[higher]! ^ remainder;
  remainder = remainder & 1 ? POLYNOMIAL ^ (remainder >>> 1) : remainder >>> 1;
}

/** The CRC-32 of zip and PNG. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let index = 0; index < bytes.length; index++) crc = TABLE[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
