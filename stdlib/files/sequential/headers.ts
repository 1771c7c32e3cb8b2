import { RECORD_HEADER_SIZE } from "../../../vm/data/file-control-block.ts";

/** What comes before each record of a sequential file whose records vary in length. */
export interface HeaderFormat {
  readonly size: number;
  /** The length takes the first so many bytes, and the rest are zeros. */
  readonly lengthSize: 2 | 4;
  readonly littleEndian?: boolean;
  /** What the length counts besides the data. */
  readonly bias: number;
  /** Records are gathered in blocks, each with a header of the same form. */
  readonly blocked?: boolean;
}

/** By the values of COB_VARSEQ_FORMAT: GnuCOBOL's four, and the mainframe's descriptor words. */
export const HEADER_FORMATS = {
  0: { size: RECORD_HEADER_SIZE, lengthSize: 2, bias: 0 },
  1: { size: 4, lengthSize: 4, bias: 0 },
  2: { size: 4, lengthSize: 4, littleEndian: true, bias: 0 },
  3: { size: 2, lengthSize: 2, bias: 0 },
  rdw: { size: RECORD_HEADER_SIZE, lengthSize: 2, bias: 4 },
  bdw: { size: RECORD_HEADER_SIZE, lengthSize: 2, bias: 4, blocked: true },
} as const satisfies Record<string, HeaderFormat>;

export function greatestLength({ lengthSize, bias, blocked }: HeaderFormat): number {
  return 2 ** (8 * lengthSize) - 1 - bias * (blocked ? 2 : 1);
}

/** The length of the data after a header, or undefined if the bytes are no header. */
export function decodeHeader(format: HeaderFormat, bytes: Uint8Array, at = 0): number | undefined {
  const { size, lengthSize, littleEndian, bias } = format;
  if (at + size > bytes.length || (size > lengthSize && (bytes[at + 2] || bytes[at + 3]))) return undefined;
  let length = 0;
  for (let index = 0; index < lengthSize; index++) {
    length = length * 256 + bytes[at + (littleEndian ? lengthSize - 1 - index : index)]!;
  }
  return length < bias ? undefined : length - bias;
}

export function encodeHeader(format: HeaderFormat, length: number): Uint8Array {
  const header = new Uint8Array(format.size);
  const view = new DataView(header.buffer);
  if (format.lengthSize === 2) view.setUint16(0, length + format.bias);
  else view.setUint32(0, length + format.bias, format.littleEndian);
  return header;
}

/** The format for a new file: GnuCOBOL's default, unless that cannot count the longest record. */
export function defaultHeaderFormat(maximumLength: number): HeaderFormat {
  return HEADER_FORMATS[maximumLength > greatestLength(HEADER_FORMATS[0]) ? 1 : 0];
}

/** Tells a file's format from its first bytes: the one in which each header leads to the next. */
export function detectHeaderFormat(
  sample: Uint8Array,
  isWholeFile: boolean,
  maximumLength: number,
): HeaderFormat | undefined {
  const usual = defaultHeaderFormat(maximumLength);
  const candidates = [usual, HEADER_FORMATS.bdw, HEADER_FORMATS.rdw];
  const sound = candidates.find((format) => isChain(format, sample, isWholeFile));
  if (sound) return sound;
  // The file may be damaged further on. Its good records are read, and the READ that meets the fault fails.
  const counts = candidates.map((format) => follow(format, sample).count);
  return Math.max(...counts) === 0 ? undefined : candidates[counts.indexOf(Math.max(...counts))];
}

export function detectDescriptorWords(sample: Uint8Array, isWholeFile: boolean): HeaderFormat | undefined {
  return [HEADER_FORMATS.bdw, HEADER_FORMATS.rdw].find((format) => isChain(format, sample, isWholeFile));
}

function isChain(format: HeaderFormat, sample: Uint8Array, isWhole: boolean): boolean {
  const { end } = follow(format, sample);
  return isWhole ? end === sample.length : end + format.size > sample.length;
}

/** Follows the headers as far as they are sound. */
function follow(format: HeaderFormat, sample: Uint8Array): { count: number; end: number } {
  let count = 0;
  let end = 0;
  for (; ; count++) {
    const length = decodeHeader(format, sample, end);
    if (length === undefined) return { count, end };
    const data = sample.subarray(end + format.size, end + format.size + length);
    if (format.blocked && !isChain(HEADER_FORMATS.rdw, data, data.length === length)) return { count, end };
    end += format.size + length;
  }
}
