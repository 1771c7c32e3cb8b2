import { error, warning } from "../message.ts";

/** 2xxx: tokens and grammar. */
export const syntaxMessages = {
  unexpected: error(2001, (found: string, expected: string) => `expected ${expected}, but found ${found}`),
  unsupported: error(2002, (feature: string) => `${feature} is not supported`),
  obsolete: warning(2003, (element: string) => `${element} is obsolete in COBOL-85`),
  missingPeriod: warning(2004, (after: string) => `a period is missing after ${after}`),
  missingHeader: warning(2005, (header: string) => `the ${header} header is missing`),
  noProgram: error(2006, "the file holds no program"),
  overLimit: error(2007, (what: string, limit: number) => `this goes past the limit of ${limit} ${what}`),
  incomplete: error(2008, (expected: string, last: string) => `expected ${expected} after ${last}`),
  wrongArea: warning(
    2009,
    (what: string, area: "A" | "B") =>
      `${what} should start in area ${area}, ${area === "A" ? "columns 8 to 11" : "from column 12 on"}`,
  ),

  // Literals
  badLiteralDigits: error(
    2090,
    (prefix: string, needed: string) => `a literal that starts with ${prefix} takes ${needed}`,
  ),
  mixedLiterals: error(
    2091,
    "literals that are joined by & must be all alphanumeric, all national or all boolean",
  ),
  badHexadecimal: error(2101, "a hexadecimal literal needs pairs of the digits 0 to 9 and A to F"),
  emptyLiteral: warning(2102, "an empty literal is taken as one space"),
  badNumber: error(2103, (text: string) => `${text} is not a number`),

  // Programs and entries
  wrongEndName: error(
    2201,
    (found: string, open: string) => `END PROGRAM names ${found}, but the program is ${open}`,
  ),
  missingEndProgram: warning(2202, (name: string) => `END PROGRAM ${name} is missing`),
  repeatedClause: error(2203, (clause: string) => `${clause} is given more than once`),
  badLevel: error(2204, (level: string) => `${level} is not a level number; use 1 to 49, 66, 77, 78 or 88`),
  missingAssign: error(2205, (file: string) => `the file ${file} has no ASSIGN clause`),
  unpairedSymbolicCharacters: error(
    2206,
    (names: number, ordinals: number) => `there are ${names} symbolic characters but ${ordinals} positions`,
  ),
  tooManyFields: error(2207, (limit: number) => `this kind of CD takes at most ${limit} names by position`),
  embeddedBlock: error(
    2290,
    (language: string) =>
      `EXEC ${language} can be checked, but not built: it needs a translator and its system`,
  ),

  // Statements
  unmatched: error(2301, (word: string) => `${word} belongs to no statement here`),
  missingTerminator: error(2302, (verb: string) => `this ${verb} has no END-${verb}`),
  missingWhen: error(2303, (verb: string) => `this ${verb} has no WHEN phrase`),
  missingStatements: warning(2304, (phrase: string) => `no statement follows ${phrase}`),
  missingOperator: error(2305, "a relational operator is missing here"),
  comparedWithCondition: error(2306, "a value cannot be compared with a condition"),
  startNotEqual: error(2307, "START cannot look for a key that is not equal"),
  misplacedUse: error(2308, "USE belongs right after a section header in the DECLARATIVES"),
  missingUse: error(2309, "a section in the DECLARATIVES must begin with USE"),
};
