// A fielded buffer, as it lies in a program's record and as it travels. Integers are little-endian.
//
//   "FML", version (1 byte), capacity (4), bytes in use (4), then for each occurrence: field (4), length (4), value

const MAGIC = 0x01_4c_4d_46;
export const HEADER_SIZE = 12;
const ENTRY_HEADER_SIZE = 8;

export class FieldedBuffer {
  capacity: number;
  /** The occurrences of each field, by its identifier. */
  readonly fields = new Map<number, Uint8Array[]>();

  /** Undefined if the bytes are not a sound buffer. */
  static from(bytes: Uint8Array): FieldedBuffer | undefined {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (bytes.length < HEADER_SIZE || view.getUint32(0, true) !== MAGIC) return undefined;
    const buffer = new FieldedBuffer(Math.min(view.getUint32(4, true), bytes.length));
    const end = view.getUint32(8, true);
    if (end > buffer.capacity) return undefined;
    let at = HEADER_SIZE;
    while (at + ENTRY_HEADER_SIZE <= end) {
      const field = view.getUint32(at, true);
      const start = at + ENTRY_HEADER_SIZE;
      at = start + view.getUint32(at + 4, true);
      if (!buffer.fields.has(field)) buffer.fields.set(field, []);
      buffer.fields.get(field)!.push(new Uint8Array(bytes.subarray(start, at)));
    }
    return at === end ? buffer : undefined;
  }

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get size(): number {
    return [...this.fields.values()]
      .flat()
      .reduce((sum, value) => sum + ENTRY_HEADER_SIZE + value.length, HEADER_SIZE);
  }

  toMessage(): Uint8Array {
    return this.fitTo(this.size);
  }

  /** The bytes in use of a buffer of that capacity, with as many whole occurrences as fit. */
  fitTo(capacity: number): Uint8Array {
    if (capacity < HEADER_SIZE) return new Uint8Array(0);
    const bytes = new Uint8Array(Math.min(capacity, this.size));
    const view = new DataView(bytes.buffer);
    let end = HEADER_SIZE;
    for (const [field, values] of this.fields) {
      for (const value of values) {
        if (end + ENTRY_HEADER_SIZE + value.length > capacity) break;
        view.setUint32(end, field, true);
        view.setUint32(end + 4, value.length, true);
        bytes.set(value, end + ENTRY_HEADER_SIZE);
        end += ENTRY_HEADER_SIZE + value.length;
      }
    }
    view.setUint32(0, MAGIC, true);
    view.setUint32(4, capacity, true);
    view.setUint32(8, end, true);
    return bytes.subarray(0, end);
  }
}
