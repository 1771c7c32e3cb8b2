import { error, warning } from "../message.ts";

function count(number: number, noun: string): string {
  return `${number === 0 ? "no" : number} ${noun}${number === 1 ? "" : "s"}`;
}

/** 4xxx: operands, conditions and statements. */
export const procedureMessages = {
  // Operands
  wrongOperand: error(
    4001,
    (name: string, is: string, needed: string) => `${name} is ${is}, but this needs ${needed}`,
  ),
  subscriptCount: error(
    4002,
    (name: string, needed: number, given: number) =>
      `${name} takes ${count(needed, "subscript")}, but has ${given || "none"}`,
  ),
  subscriptRange: error(
    4003,
    (value: number, table: string, max: number) =>
      `subscript ${value} is outside the 1 to ${max} of ${table}`,
  ),
  allSubscript: error(4004, "ALL can be a subscript only in an argument of a function"),
  modifierNotPositive: error(4005, "the start and the length of a reference modifier must be at least 1"),
  modifierRange: error(
    4006,
    (name: string, size: number) =>
      `the reference modifier reaches past the ${count(size, "character")} of ${name}`,
  ),
  modifiedConstant: error(
    4007,
    (name: string) => `the constant ${name} cannot have subscripts or a reference modifier`,
  ),

  // Conditions
  noSubject: error(4101, "this condition has no subject"),
  notComparable: error(4102, (left: string, right: string) => `${left} cannot be compared with ${right}`),
  objectCount: error(
    4103,
    (subjects: number, objects: number) =>
      `the EVALUATE has ${count(subjects, "subject")}, but this WHEN has ${count(objects, "object")}`,
  ),
  objectKind: error(
    4104,
    (subject: string) => `this object cannot be matched with its subject, which is ${subject}`,
  ),

  // Moves, arithmetic and text
  illegalMove: error(
    4201,
    (source: string, from: string, target: string, to: string) =>
      `${source} (${from}) cannot be moved to ${target} (${to})`,
  ),
  spacesToNumber: warning(
    4202,
    (name: string) => `${name} is numeric, and will hold no number once SPACE is moved to it`,
  ),
  nothingCorresponds: warning(4203, "the two groups have no corresponding items"),
  remainderNeedsQuotient: error(4204, "REMAINDER needs a GIVING phrase with one item"),
  noFalseValue: error(4205, (name: string) => `${name} has no WHEN SET TO FALSE phrase`),
  fixedAddress: error(
    4206,
    (name: string) =>
      `the address of ${name} cannot be set: it must be a LINKAGE or BASED item of level 01 or 77`,
  ),
  replacementLength: error(
    4207,
    (length: number, needed: number) =>
      `the replacement has ${count(length, "character")}, but replaces ${needed}`,
  ),

  // Control
  undefinedProcedure: error(4301, (name: string) => `there is no paragraph or section ${name}`),
  badSegment: error(4302, (limit: number) => `a segment number can be at most ${limit}`),
  dependingNeeded: error(4303, "a GO TO with several procedures needs DEPENDING ON"),
  notAlterable: error(
    4304,
    (name: string) => `${name} cannot be altered: it must be a paragraph that starts with a plain GO TO`,
  ),
  exitOutsideLoop: error(4305, "EXIT PERFORM must be within an in-line PERFORM"),
  zeroStep: error(4306, "the BY value of a PERFORM cannot be zero"),
  notAParameter: error(
    4307,
    (name: string) => `the parameter ${name} must be a level-01 or level-77 item of the LINKAGE SECTION`,
  ),
  repeatedParameter: error(4308, (name: string) => `${name} is already a parameter`),
  returningPart: error(4309, (name: string) => `the RETURNING item ${name} must be of level 01 or 77`),
  secondUse: error(4310, "another USE statement already covers this"),

  // Tables
  tableNeeds: error(
    4401,
    (name: string, clause: string) => `for this statement, ${name} must be described with ${clause}`,
  ),
  notAKeyEquality: error(
    4402,
    (table: string) =>
      `SEARCH ALL can only test keys of ${table} for equality, once each, subscripted by its first index and joined by AND`,
  ),
  majorKeySkipped: error(
    4403,
    (name: string) => `SEARCH ALL must also test ${name}, which is a more major key`,
  ),

  // Input and output
  wrongDevice: error(4501, (name: string, needed: string) => `${name} is not ${needed}`),
  sortFile: error(
    4502,
    (name: string) => `${name} is a sort file, which only SORT, MERGE, RELEASE and RETURN can use`,
  ),
  notASortFile: error(4503, (name: string) => `${name} is not a sort file: it has an FD, not an SD`),
  fileNeeds: error(
    4504,
    (phrase: string, file: string, needed: string) => `for ${phrase}, the file ${file} must ${needed}`,
  ),
  notAKey: error(
    4505,
    (name: string, file: string) => `${name} is not a key of ${file}, nor the start of one`,
  ),
  notARecord: error(4506, (name: string) => `${name} is not a record of a file`),
  sortNeeds: error(4507, (verb: string, needed: string) => `${verb} needs ${needed}`),
  suppressOutsideUse: error(4508, "SUPPRESS must be within a USE BEFORE REPORTING section"),
  reportingInUse: error(4509, "a USE BEFORE REPORTING section cannot INITIATE, GENERATE or TERMINATE"),
  wrongDirection: error(
    4510,
    (name: string, is: string, needed: string) =>
      `${name} is a CD for ${is}, but this needs one for ${needed}`,
  ),
};
