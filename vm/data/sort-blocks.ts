// What compiled statements, the sort library and the core's sorting kernels share in memory.
// Every field is a little-endian integer of 4 bytes.

/** The control block of a sort file is storage that starts as zeros, which stand for no sort in progress. */
export const SORT_BLOCK_SIZE = 64;

/** Bytecode uses only `recordLength`, so no `.cbo` depends on the rest. */
export const SortBlock = {
  /** The length of the record that was last returned. */
  recordLength: 0,
  /** The addresses of the room left for RELEASE. */
  releaseCursor: 16,
  releaseLimit: 20,
  /** The addresses of the entries not yet returned. */
  returnCursor: 24,
  returnLimit: 28,
  keySize: 32,
  minimumLength: 36,
  /** Where the last key ends. So much of the record area is kept even for a shorter record. */
  keysEnd: 40,
  /** The addresses of the sorted tags whose entries have not yet been gathered. */
  tagCursor: 44,
  tagLimit: 48,
} as const;

/**
 * A record on its way through a sort: its size in all, its length, its normalised key, and then the record.
 * The key and the whole are padded to a word. Normalised keys compare as plain bytes, whatever their types.
 */
export const SortEntry = { size: 0, length: 4, key: 8 } as const;
export const SORT_WORD = 8;

/** One key. `format` is a format word, and `size` the bytes that the key takes once it is normalised. */
export const SortKey = { offset: 0, length: 4, format: 8, descending: 12, size: 16 } as const;
export const SORT_KEY_SIZE = 20;

/** The keys of a sort: how many, the bytes they take in an entry, the rank of each byte if collated, and each key. */
export const SortPlan = { keyCount: 0, keySize: 4, collated: 8, ranks: 12, keys: 268 } as const;

/** What is sorted in an entry's stead: a word of its key, and its address. */
export const SORT_TAG_SIZE = 12;

/** A run in a merge: the entries at hand, whether more follow them, and 8 bytes for the kernel's own use. */
export const MergeWay = { cursor: 0, limit: 4, continues: 8, prefix: 16 } as const;
export const MERGE_WAY_SIZE = 24;

/** The bytes of workspace that a merge takes for each way. */
export const MERGE_WORKSPACE_SIZE = 8;
