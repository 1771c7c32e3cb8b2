export interface Entry {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
}

export type Relation = ">" | ">=" | "<" | "<=";

/**
 * A map from bytes to bytes, ordered by key, as one connector sees it. It keeps no array that it is given.
 * What it gives must not be changed, and the result of `get` is good only until the next call.
 * Failures are thrown as a `FileError`.
 */
export interface OrderedStore {
  /** Only connectors that have claimed the file change it, so one that is alone may rely on what it has seen. */
  readonly guardedByClaims: boolean;
  get(key: Uint8Array): Uint8Array | undefined;
  /** The nearest entry whose key stands in that relation to the one given. */
  seek(relation: Relation, key: Uint8Array): Entry | undefined;
  put(key: Uint8Array, value: Uint8Array): void;
  /** Puts an entry unless its key is there, and tells whether it did. */
  add(key: Uint8Array, value: Uint8Array): boolean;
  remove(key: Uint8Array): void;
  /** Runs an action that only reads. It sees every update that has ended, and no part of any other. */
  read<T>(action: () => T): T;
  /** Runs an action while no other connector updates. After a crash all of its changes are there, or none. */
  update<T>(action: () => T): T;
  /** Makes the updates so far last. */
  commit(): void;
  /** Commits, and lets go of the file even if that fails. */
  close(): void;
}
