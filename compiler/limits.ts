/** What the compiler refuses to go past. Each is well above what real programs need. */
export const limits = {
  /** Errors reported for one compilation, and likewise warnings. */
  diagnostics: 200,
  /** Bytes in one source file or copybook. */
  sourceBytes: 32 * 1024 * 1024,
  /** Lines in one source file or copybook. */
  sourceLines: 1_000_000,
  /** Copybooks open within one another. */
  copyDepth: 50,
  /** Text words in one source file, with all that COPY and REPLACE bring in. */
  expandedWords: 2_000_000,
  /** Comparisons of text words that REPLACING and REPLACE make for one source file. */
  comparisons: 200_000_000,
  /** Characters in one word or literal, with its continuation lines. */
  wordLength: 65_535,
  /** Words in one statement, not counting those nested in it, or in one entry. */
  statementWords: 20_000,
  /** Statements within statements, and programs within programs. */
  nesting: 500,
  /** Parentheses within parentheses. */
  parentheses: 100,
  /** Arithmetic and logical operators in one statement. */
  operators: 1000,
  /** Bytes in one record or table. */
  recordBytes: 256 * 1024 * 1024,
  /** Bytes in all the records of one compilation. */
  storageBytes: 1024 * 1024 * 1024,
  /** Entries that TYPE and SAME AS clauses copy, in one program. */
  copiedEntries: 200_000,
  /** Items in one record of the screen section, counting each occurrence. */
  screenItems: 10_000,
  /** Bytes in the argument for an ANY LENGTH item. */
  anyLengthBytes: 1024 * 1024,
  /** Bytes in a DYNAMIC LENGTH item that has no LIMIT: at level 01 or 77, and within a group. */
  dynamicLengthBytes: 1024 * 1024,
  subordinateDynamicLengthBytes: 4096,
  /** Bytes in an edited item. */
  editedBytes: 65_535,
  /** Pairs of CORRESPONDING items and values of condition-names, counted at each use, in one compilation. */
  impliedOperands: 500_000,
  /** Bytecode instructions in one compilation. A line of COBOL makes about five. */
  instructions: 3_000_000,
  /** Tables within tables. */
  dimensions: 16,
} as const;
