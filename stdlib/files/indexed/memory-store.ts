import type { FileHandle } from "../file-system.ts";
import type { Image } from "./image.ts";
import type { Entry, OrderedStore, Relation } from "./store.ts";

/** A store over an image, which the connectors of one thread share. */
export class MemoryStore implements OrderedStore {
  readonly guardedByClaims = true;
  private readonly image: Image;
  /** Where commits go. A store that is only read has none. */
  private readonly handle: FileHandle | undefined;

  constructor(image: Image, handle?: FileHandle) {
    this.image = image;
    this.handle = handle;
  }

  get(key: Uint8Array): Uint8Array | undefined {
    return this.image.map.get(key);
  }

  seek(relation: Relation, key: Uint8Array): Entry | undefined {
    return this.image.map.seek(relation, key);
  }

  put(key: Uint8Array, value: Uint8Array): void {
    this.image.put(key, value);
  }

  add(key: Uint8Array, value: Uint8Array): boolean {
    if (this.get(key)) return false;
    this.put(key, value);
    return true;
  }

  remove(key: Uint8Array): void {
    this.image.remove(key);
  }

  read<T>(action: () => T): T {
    return action();
  }

  update<T>(action: () => T): T {
    return action();
  }

  commit(): void {
    if (this.handle && this.image.hasChanges) this.image.save(this.handle);
  }

  close(): void {
    try {
      this.commit();
    } finally {
      this.handle?.close();
    }
  }
}
