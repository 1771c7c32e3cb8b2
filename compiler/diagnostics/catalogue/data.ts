import { error, warning } from "../message.ts";

const level = (number: number): string => String(number).padStart(2, "0");

/** 3xxx: names, and the environment and data divisions. */
export const dataMessages = {
  // Names
  undefinedName: error(3001, (name: string) => `${name} is not defined`),
  ambiguous: error(
    3002,
    (name: string, count: number) => `${name} is ambiguous: it has ${count} declarations`,
  ),
  wrongKind: error(
    3003,
    (name: string, is: string, needed: string) => `${name} is ${is}, but ${needed} is needed here`,
  ),
  alreadyDeclared: error(3004, (name: string) => `${name} is already declared`),

  // Literals and constants
  literalTooLong: error(3051, (limit: number) => `a numeric literal can have at most ${limit} digits`),
  exponentTooLarge: error(3052, (limit: number) => `an exponent must lie between -${limit} and ${limit}`),
  countNeeded: error(3053, "an integer that is not negative is needed here"),
  notConstant: error(
    3054,
    (name: string) => `the value of ${name} must be a literal, or arithmetic on integer constants`,
  ),

  // Special names
  unknownSystemName: error(3101, (name: string) => `${name} is not a device, a printer channel or a switch`),
  notASwitch: error(3102, (name: string) => `${name} is not a switch`),
  badCurrencySymbol: error(
    3103,
    (text: string) => `"${text}" cannot stand for the currency sign in a PICTURE`,
  ),
  repeatedInAlphabet: error(3104, "a character can appear only once in an alphabet"),
  badOrdinal: error(3105, "the position of a character must be an integer from 1 to 256"),
  rangeOfCharacters: error(3106, "each end of a THROUGH range must be one character"),

  // Records
  noRecord: error(
    3201,
    (number: number) => `a level-${level(number)} entry must be part of a level-01 record`,
  ),
  nothingBefore: error(
    3202,
    (number: number) => `a level-${number} entry must follow the item that it describes`,
  ),
  unevenLevels: error(
    3203,
    (number: number, sibling: number) =>
      `level ${level(number)} does not match level ${level(sibling)} of the item before it in the group`,
  ),
  clauseNeeds: error(3204, (clause: string, needed: string) => `${clause} needs ${needed}`),
  clauseOnGroup: error(
    3205,
    (name: string, clause: string) => `${name} is a group, so it cannot have a ${clause} clause`,
  ),
  itemTooLarge: error(
    3206,
    (name: string, limit: number) => `${name} is larger than the limit of ${limit} bytes`,
  ),
  storageTooLarge: error(
    3207,
    (limit: number) => `the programs' records pass the limit of ${limit} bytes in all`,
  ),
  redefinesElsewhere: error(
    3208,
    (name: string) => `${name} cannot be redefined here: it must be the item just before, at the same level`,
  ),
  redefinitionTooLarge: error(
    3209,
    (name: string, size: number, original: string, room: number) =>
      `${name} has ${size} bytes, more than the ${room} of ${original}, which it redefines`,
  ),
  cannotRename: error(
    3210,
    (name: string, record: string) =>
      `${name} cannot be renamed: it must be a fixed-length part of ${record}, outside any table`,
  ),
  renamesBackwards: error(
    3211,
    (last: string, first: string) => `${last} must not start before ${first}, and must end after it`,
  ),
  badModel: error(
    3240,
    (name: string, reason: string) => `the description of ${name} cannot be taken: ${reason}`,
  ),
  strongTypeMismatch: error(
    3241,
    (name: string, type: string) =>
      `${name} has the strong type ${type}, so the other operand must have it too`,
  ),

  // Pictures and values
  pictureNeeded: error(3301, (name: string) => `${name} is an elementary item, so it needs a PICTURE`),
  pictureNotAllowed: error(3302, (name: string) => `the USAGE of ${name} takes no PICTURE`),
  badPicture: error(3303, (text: string, fault: string) => `PICTURE ${text} is not valid: ${fault}`),
  usageNeedsNumeric: error(3304, (name: string) => `the USAGE of ${name} needs a numeric PICTURE`),
  usageAgainstPicture: error(
    3340,
    (name: string, picture: string) => `the USAGE of ${name} does not suit PICTURE ${picture}`,
  ),
  booleanValue: error(3341, (name: string) => `${name} is boolean, so its VALUE must be made of 0 and 1`),
  binaryTooLarge: error(
    3305,
    (name: string, limit: number) => `${name} is binary, so it can have at most ${limit} X positions`,
  ),
  pointerValue: error(3306, "NULL is the only VALUE of a pointer, and only a pointer can have it"),
  negativeValue: error(3307, (name: string) => `${name} has no sign, so its VALUE cannot be negative`),
  fractionAsText: error(
    3308,
    (name: string) => `${name} is not numeric, so its VALUE cannot have a decimal point`,
  ),
  valueOfOtherClass: warning(
    3309,
    (name: string, kind: string) => `the VALUE of ${name} should be ${kind} literal`,
  ),
  valueTruncated: warning(3310, (name: string) => `the VALUE does not fit ${name}, and is truncated`),

  // Tables
  badOccursBounds: error(3401, "the most occurrences must be at least 1, and not below the least"),
  tooManyDimensions: error(3402, (limit: number) => `tables can be nested at most ${limit} deep`),
  slidingCount: error(
    3403,
    (count: string, table: string) =>
      `${table} depends on ${count}, whose own place depends on another table`,
  ),
  afterVariableTable: warning(
    3404,
    (name: string, table: string) =>
      `${name} follows the variable-length table ${table}, and stays at one place unless ODOSLIDE is set`,
  ),
  dependsOnItself: error(3405, (table: string) => `the DEPENDING ON item cannot lie within ${table}`),
  keyOutsideTable: error(
    3406,
    (name: string, table: string) => `the key ${name} must occur once in each element of ${table}`,
  ),

  // Files
  noSelect: error(3501, (name: string) => `the file ${name} has no SELECT entry`),
  noFileDescription: error(3502, (name: string) => `the file ${name} has no FD or SD entry`),
  noRecords: error(3503, (name: string) => `the file ${name} has no record description`),
  badRecordBounds: error(3504, "the least record length is above the greatest"),
  recordTooLong: warning(
    3505,
    (size: number, limit: number) =>
      `this record has ${size} bytes, so the ${limit} of the RECORD clause is raised to match`,
  ),
  fileClauses: error(3506, (name: string, fault: string) => `the file ${name} ${fault}`),
  badFileStatus: error(
    3507,
    (name: string) => `the FILE STATUS item ${name} must be two characters or two digits`,
  ),
  keyOutsideRecord: error(
    3508,
    (name: string, file: string) => `the key ${name} must lie in a record of ${file}, outside any table`,
  ),

  // Reports
  reportWithoutFile: error(3601, (name: string) => `no FD has a REPORT clause that names ${name}`),
  pageRegions: error(
    3602,
    "HEADING, FIRST DETAIL, LAST DETAIL, FOOTING and the page limit must go down the page in that order",
  ),
  reportTypeNeeded: error(3603, "a report group needs a TYPE clause"),
  secondReportGroup: error(3604, "the report already has a group of this type"),
  reportGroupPlacement: error(3605, (fault: string) => `this report group cannot be placed: ${fault}`),
  notAControl: error(
    3606,
    (name: string, report: string) => `${name} is not in the CONTROL clause of ${report}`,
  ),
  reportFieldOrigin: error(3607, "an elementary report item needs exactly one of SOURCE, SUM and VALUE"),
  badColumn: error(3608, (limit: number) => `a report item must lie within columns 1 to ${limit}`),
  overlappingColumns: warning(3609, "this item starts before the end of the one before it on the line"),
  minorReset: error(3610, "RESET cannot name a control more minor than that of its own group"),
  sumOfMajorCounter: error(3611, "SUM cannot name a sum counter of a more major control footing"),
  notADetail: error(3612, (name: string) => `${name} is not a detail group of the report`),
  reportTable: error(3613, (fault: string) => `this report entry cannot be repeated: ${fault}`),

  // Communication descriptions
  communicationRecordSize: error(
    3701,
    (needed: number, size: number) => `a record of this CD must have ${needed} bytes, but this has ${size}`,
  ),
  communicationClause: error(
    3702,
    (name: string, description: string) =>
      `the clause for ${name} does not apply to a CD of the direction of ${description}`,
  ),
  secondInitialDescription: error(3703, "only one CD of a program can be INITIAL"),
};
