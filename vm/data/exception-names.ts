// The exception conditions. EC-ALL covers the families, such as EC-SIZE, and a family its members.

/**
 * Each family has a number, and its members are numbered in order from 1, as GnuCOBOL numbers them.
 * A member marked "!" is fatal. One marked "?" is never detected here, and only RAISE raises it.
 */
const FAMILIES: Readonly<Record<string, readonly [number: number, members: string]>> = {
  ARGUMENT: [0x01, "FUNCTION! IMP?"],
  BOUND: [0x02, "IMP? ODO! OVERFLOW!? PTR! REF-MOD! SET!? SUBSCRIPT! TABLE-LIMIT!?"],
  DATA: [0x03, "CONVERSION? IMP? INCOMPATIBLE! NOT-FINITE!? OVERFLOW!? PTR-NULL!"],
  FLOW: [0x04, "GLOBAL-EXIT! GLOBAL-GOBACK! IMP! RELEASE! REPORT!? RETURN! SEARCH!? USE!"],
  "I-O": [
    0x05,
    "AT-END EOP EOP-OVERFLOW? FILE-SHARING IMP INVALID-KEY LINAGE! LOGIC-ERROR! PERMANENT-ERROR! RECORD-OPERATION",
  ],
  IMP: [0x06, "ACCEPT DISPLAY"],
  LOCALE: [0x07, "IMP? INCOMPATIBLE? INVALID!? INVALID-PTR!? MISSING!? SIZE!?"],
  OO: [0x08, "CONFORMANCE! EXCEPTION! FINALIZABLE!? IMP? METHOD! NULL! RESOURCE! UNIVERSAL!?"],
  ORDER: [0x09, "IMP? NOT-SUPPORTED!?"],
  OVERFLOW: [0x0a, "IMP? STRING UNSTRING"],
  PROGRAM: [
    0x0b,
    "ARG-MISMATCH! ARG-OMITTED! CANCEL-ACTIVE! IMP! NOT-FOUND! PTR-NULL! RECURSIVE-CALL! RESOURCES!?",
  ],
  RAISING: [0x0c, "IMP? NOT-SPECIFIED!?"],
  RANGE: [0x0d, "IMP? INDEX! INSPECT-SIZE! INVALID PERFORM-VARYING! PTR! SEARCH-INDEX SEARCH-NO-MATCH"],
  REPORT: [
    0x0e,
    "ACTIVE!? COLUMN-OVERLAP!? FILE-MODE!? IMP? INACTIVE!? LINE-OVERLAP? NOT-TERMINATED? PAGE-LIMIT? PAGE-WIDTH? SUM-SIZE!? VARYING!?",
  ],
  SCREEN: [0x0f, "FIELD-OVERLAP IMP? ITEM-TRUNCATED LINE-NUMBER STARTING-COLUMN"],
  SIZE: [0x10, "ADDRESS!? EXPONENTIATION! IMP? OVERFLOW! TRUNCATION! UNDERFLOW!? ZERO-DIVIDE!"],
  "SORT-MERGE": [0x11, "ACTIVE! FILE-OPEN!? IMP! RELEASE! RETURN!? SEQUENCE!?"],
  STORAGE: [0x12, "IMP? NOT-ALLOC NOT-AVAIL"],
  USER: [0x13, ""],
  VALIDATE: [0x14, "CONTENT? FORMAT? IMP? RELATION? VARYING!?"],
};

export interface ExceptionCondition {
  readonly name: string;
  readonly family: string;
  /** What ACCEPT FROM EXCEPTION STATUS gives. */
  readonly number: number;
  /** It ends the run, unless a declarative resumes. */
  readonly fatal: boolean;
  readonly detected: boolean;
}

export const ALL_EXCEPTIONS = "EC-ALL";

export const EXCEPTION_FAMILIES: readonly string[] = Object.keys(FAMILIES).map((family) => `EC-${family}`);

export const EXCEPTION_CONDITIONS: readonly ExceptionCondition[] = Object.entries(FAMILIES).flatMap(
  ([family, [number, members]]) =>
    (members.match(/\S+/g) ?? []).map((member, index) => ({
      name: `EC-${family}-${member.replace(/[!?]/g, "")}`,
      family: `EC-${family}`,
      number: (number << 8) + index + 1,
      fatal: member.includes("!"),
      detected: !member.includes("?"),
    })),
);

/** A program makes up the members of EC-USER as it needs them. */
export function findException(name: string): ExceptionCondition | undefined {
  if (/^EC-USER-./.test(name))
    return { name, family: "EC-USER", number: FAMILIES.USER![0] << 8, fatal: false, detected: true };
  return EXCEPTION_CONDITIONS.find((condition) => condition.name === name);
}

/** Whether the first name is the second, or stands for a set that has it. */
export function covers(general: string, name: string): boolean {
  if (general === name || general === ALL_EXCEPTIONS) return true;
  return name.startsWith(`${general}-`) && EXCEPTION_FAMILIES.includes(general);
}

/** The length of the results of EXCEPTION-STATUS and EXCEPTION-STATEMENT. */
export const EXCEPTION_NAME_LENGTH = 31;
