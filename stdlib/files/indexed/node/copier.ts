/** V8 keeps an array of up to this many bytes in its own heap, where it is cheap to make. */
const SMALL = 64;
const SLAB_SIZE = 64 * 1024;

/** Takes bytes out of the buffers that lmdb reuses. Making arrays would otherwise cost more than the search. */
export class Copier {
  private slab = new Uint8Array(0);
  private used = 0;
  private source: Uint8Array | undefined;
  private start = 0;
  private lastView: Uint8Array = new Uint8Array(0);

  /** The bytes where they are. Records mostly have one length, so the last view mostly serves again. */
  view(source: Uint8Array, start: number, end: number): Uint8Array {
    if (source !== this.source || start !== this.start || end - start !== this.lastView.length) {
      this.source = source;
      this.start = start;
      this.lastView = new Uint8Array(source.buffer, source.byteOffset + start, end - start);
    }
    return this.lastView;
  }

  copy(source: Uint8Array, start: number, end: number): Uint8Array {
    const size = end - start;
    if (size <= SMALL) {
      const copy = new Uint8Array(size);
      for (let index = 0; index < size; index++) copy[index] = source[start + index]!;
      return copy;
    }
    if (this.used + size > this.slab.length) {
      this.slab = new Uint8Array(Math.max(size, SLAB_SIZE));
      this.used = 0;
    }
    const copy = this.slab.subarray(this.used, this.used + size);
    this.used += size;
    copy.set(this.view(source, start, end));
    return copy;
  }
}
