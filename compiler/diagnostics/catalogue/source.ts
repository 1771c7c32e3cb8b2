import { error, warning } from "../message.ts";

/** 1xxx: decoding, reference format, directives, COPY and REPLACE. */
export const sourceMessages = {
  tooManyErrors: error(
    1001,
    (limit: number) => `there are more than ${limit} errors; the rest are not shown`,
  ),
  tooManyWarnings: warning(
    1002,
    (limit: number) => `there are more than ${limit} warnings; the rest are not shown`,
  ),
  sourceTooLarge: error(
    1003,
    (limit: number) => `the file is larger than the limit of ${limit / 2 ** 20} MiB`,
  ),
  tooManyWords: error(1004, (limit: number) => `the program grows past the limit of ${limit} words here`),
  replacingTooCostly: error(1005, "replacement compares too much text here; shorten the text to be replaced"),
  tooManyLines: error(1006, (limit: number) => `the file is longer than the limit of ${limit} lines`),
  wordTooLong: error(
    1007,
    (limit: number) => `this word or literal is longer than the limit of ${limit} characters`,
  ),

  // Encodings
  unknownEncoding: error(1101, (name: string) => `there is no encoding called ${name}`),
  notText: error(1102, "this is not a COBOL source file: it holds binary data"),
  invalidBytes: warning(
    1103,
    (encoding: string) => `this line has bytes that are not ${encoding}; they are kept as they are`,
  ),
  ambiguousEncoding: warning(
    1104,
    (chosen: string, other: string) =>
      `the file was read as ${chosen} but may be ${other}; --encoding settles it`,
  ),
  unencodable: error(1105, (encoding: string) => `this literal has a character that ${encoding} lacks`),
  mixedEncodings: warning(
    1106,
    (own: string, used: string) =>
      `this file is in ${own} but the program's literals are in ${used}, where this one has another length`,
  ),

  // Reference format
  badIndicator: error(
    1201,
    (indicator: string) => `"${indicator}" is not an indicator, but it stands in column 7`,
  ),
  nothingToContinue: error(1202, "there is no line before this one to continue"),
  cutOff: warning(1203, (text: string) => `"${text}" lies past column 72 and is ignored`),
  missingContinuationQuote: error(1204, "a continued literal must go on after a quotation mark"),
  unclosedLiteral: error(1205, "the literal has no closing quotation mark"),
  unsupportedDirective: error(1206, (name: string) => `the ${name} directive is not supported`),
  badFormatDirective: error(1207, "expected FIXED, VARIABLE or FREE as the source format"),
  ignoredOption: warning(
    1208,
    (option: string) => `the compiler option ${option} is not supported and has no effect`,
  ),

  // Conditional compilation
  badDirective: error(1251, (name: string, fault: string) => `this ${name} directive is not valid: ${fault}`),
  unclosedDirective: error(1252, (name: string) => `this ${name} directive has no END-${name} in its file`),
  displayDirective: warning(1254, (text: string) => `the source says: ${text}`),
  undefinedVariable: error(1253, (name: string) => `no >>DEFINE directive or option defines ${name}`),
  refusedOption: error(1290, (option: string) => `the compiler option ${option} is not supported`),
  strayComment: warning(1240, "the line is taken as a comment, though its * is not in column 7"),

  // COPY and REPLACE
  copybookNotFound: error(1301, (name: string) => `the copybook ${name} was not found`),
  copyCycle: error(1302, (name: string) => `the copybook ${name} copies itself`),
  copyTooDeep: error(1303, (limit: number) => `copybooks are nested more than ${limit} deep`),
  expectedInDirective: error(
    1304,
    (expected: string, statement: string) => `expected ${expected} in this ${statement} statement`,
  ),
  unclosedPseudoText: error(1305, "the pseudo-text has no closing =="),
  emptyPattern: error(1306, "the text to be replaced is empty"),
  badPartialWord: error(1307, "LEADING and TRAILING replace part of one word, by one word or by nothing"),
  missingCopyPeriod: warning(
    1308,
    (statement: string) => `a period is missing after this ${statement} statement`,
  ),
};
