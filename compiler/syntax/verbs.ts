/** The verbs, and the conditional phrases that each one takes. */

/** A conditional phrase, by its name in the syntax tree. */
export type Phrase = keyof typeof PHRASES;

/** The words of each phrase. One in brackets may be left out. */
export const PHRASES = {
  onSizeError: "[ON] SIZE ERROR",
  notOnSizeError: "NOT [ON] SIZE ERROR",
  atEnd: "[AT] END",
  notAtEnd: "NOT [AT] END",
  invalidKey: "INVALID [KEY]",
  notInvalidKey: "NOT INVALID [KEY]",
  onOverflow: "[ON] OVERFLOW",
  notOnOverflow: "NOT [ON] OVERFLOW",
  onException: "[ON] EXCEPTION",
  notOnException: "NOT [ON] EXCEPTION",
  atEndOfPage: "[AT] END-OF-PAGE",
  notAtEndOfPage: "NOT [AT] END-OF-PAGE",
  noData: "NO DATA",
  withData: "[WITH] DATA",
} as const;

const SIZE_ERROR = ["onSizeError", "notOnSizeError"] as const;
const AT_END = ["atEnd", "notAtEnd"] as const;
const INVALID_KEY = ["invalidKey", "notInvalidKey"] as const;
const OVERFLOW = ["onOverflow", "notOnOverflow"] as const;
const EXCEPTION = ["onException", "notOnException"] as const;

const PLAIN_VERBS = `ALLOCATE ENTRY FREE RAISE RESUME
  ALTER CANCEL CLOSE COMMIT CONTINUE DISABLE ENABLE EXIT GENERATE GO GOBACK INITIALIZE INITIATE
  INSPECT MERGE MOVE NEXT OPEN PURGE RELEASE ROLLBACK SEND SORT STOP SUPPRESS TERMINATE TRANSFORM UNLOCK`.split(
  /\s+/,
);

const VENDORS_VERBS = ["EXAMINE", "EXEC", "EXHIBIT", "READY", "RESET", "SERVICE"];

/** These words are verbs only before one of the given kinds of token. */
export const SECOND_WORDS: Readonly<Record<string, readonly string[]>> = {
  JSON: ["GENERATE", "PARSE"],
  XML: ["GENERATE"],
  EXEC: ["embedded"],
  NEXT: ["SENTENCE"],
  READY: ["TRACE"],
  RESET: ["TRACE"],
  SERVICE: ["LABEL", "RELOAD"],
};

/** A verb that can hold other statements has a scope terminator, END- and the verb. */
const SCOPED_VERBS: Record<string, readonly Phrase[]> = {
  ACCEPT: EXCEPTION,
  ADD: SIZE_ERROR,
  CALL: [...EXCEPTION, "onOverflow"],
  COMPUTE: SIZE_ERROR,
  DELETE: INVALID_KEY,
  DISPLAY: EXCEPTION,
  DIVIDE: SIZE_ERROR,
  EVALUATE: [],
  IF: [],
  INVOKE: EXCEPTION,
  JSON: EXCEPTION,
  MULTIPLY: SIZE_ERROR,
  PERFORM: [],
  READ: [...AT_END, ...INVALID_KEY],
  RECEIVE: ["noData", "withData"],
  RETURN: AT_END,
  REWRITE: INVALID_KEY,
  SEARCH: ["atEnd"],
  SET: EXCEPTION,
  START: INVALID_KEY,
  STRING: OVERFLOW,
  SUBTRACT: SIZE_ERROR,
  UNSTRING: OVERFLOW,
  WRITE: [...INVALID_KEY, "atEndOfPage", "notAtEndOfPage"],
  XML: EXCEPTION,
};

export const VERBS: ReadonlyMap<string, readonly Phrase[]> = new Map([
  ...[...PLAIN_VERBS, ...VENDORS_VERBS].map((verb) => [verb, []] as const),
  ...Object.entries(SCOPED_VERBS),
]);

export const TERMINATORS: ReadonlySet<string> = new Set(
  Object.keys(SCOPED_VERBS).map((verb) => `END-${verb}`),
);

/** The words that a piece of the procedure division can start with. */
export const STATEMENT_WORDS: readonly string[] = [...VERBS.keys(), ...TERMINATORS, "ELSE", "WHEN"];
