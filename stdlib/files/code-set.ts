import type { FileDescription } from "../../vm/data/file-description.ts";

/** Converts records between the character set of storage and that of a file. */
export class Converter {
  private readonly description: FileDescription;
  private readonly outwards: Uint8Array;
  private readonly inwards: Uint8Array;
  private readonly scratch: Uint8Array;

  /** `codeSet` has the byte in the file for each byte of storage. */
  constructor(codeSet: ArrayLike<number>, description: FileDescription) {
    const outwards = Uint8Array.from(codeSet);
    this.description = description;
    this.outwards = outwards;
    this.inwards = outwards.map((_, byte) => outwards.indexOf(byte));
    this.scratch = new Uint8Array(description.maximumLength);
  }

  /** The result is good until the next call. */
  toFile(record: Uint8Array): Uint8Array {
    return this.convert(record, record.length, this.outwards, this.description.codedSigns?.toFile);
  }

  /** Converts the first bytes of an area in place. */
  fromFile(area: Uint8Array, length: number): void {
    area.set(this.convert(area, length, this.inwards, this.description.codedSigns?.fromFile));
  }

  private convert(
    source: Uint8Array,
    length: number,
    table: Uint8Array,
    signs?: readonly number[],
  ): Uint8Array {
    const { scratch, description } = this;
    for (let at = 0; at < length; at++) scratch[at] = table[source[at]!]!;
    for (const part of description.unconverted ?? []) {
      const end = Math.min(part.offset + part.length, length);
      for (let at = part.offset; at < end; at++) scratch[at] = source[at]!;
    }
    for (const at of description.codedSigns?.offsets ?? [])
      if (at < length) scratch[at] = signs![source[at]!]!;
    return length === scratch.length ? scratch : scratch.subarray(0, length);
  }
}
