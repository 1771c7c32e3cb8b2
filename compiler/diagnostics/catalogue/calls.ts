import { error, warning } from "../message.ts";

function argumentsText(least: number, most: number): string {
  if (least < most) return `${least} to ${most} arguments`;
  return most === 1 ? "1 argument" : `${most || "no"} arguments`;
}

/** 46xx: calls, prototypes, user-defined functions and dynamic storage. */
export const callMessages = {
  argumentCount: error(
    4601,
    (name: string, least: number, most: number, given: number) =>
      `${name} takes ${argumentsText(least, most)}, but is given ${given || "none"}`,
  ),
  wrongMode: error(
    4602,
    (parameter: string, received: string, passed: string) =>
      `${parameter} is received BY ${received}, but this is passed BY ${passed}`,
  ),
  wrongType: error(
    4603,
    (actual: string, formal: string, description: string) =>
      `${actual} does not conform to ${formal}, which is ${description}`,
  ),
  notOptional: error(4604, (parameter: string) => `${parameter} is not OPTIONAL, so it cannot be OMITTED`),
  wrongConvention: error(
    4605,
    (name: string, needed: string, used: string) =>
      `${name} has the call convention ${needed}, but this call has ${used}`,
  ),
  noResult: error(4606, (name: string) => `${name} has no RETURNING item`),
  unlikePrototype: error(
    4607,
    (name: string, difference: string) => `${name} differs from its prototype in ${difference}`,
  ),
  unknownPrototype: warning(
    4608,
    (name: string) =>
      `there is no prototype or definition of the program ${name}, so calls of it are not checked`,
  ),
  unknownFunction: error(
    4609,
    (name: string) => `there is no prototype or definition of the function ${name}`,
  ),
  functionNeedsResult: error(4610, (name: string) => `the function ${name} needs a RETURNING item`),
  nested: error(
    4611,
    (name: string, what: string) =>
      `the ${what} ${name} can neither contain a program nor be contained in one; is an END marker missing?`,
  ),
  prototypeWithProcedures: error(4612, (name: string) => `the prototype ${name} cannot have statements`),
  onlyPrototypes: error(4613, "there are only prototypes here, and nothing to build"),
  exitOutsideFunction: error(4614, "EXIT FUNCTION must be within a function"),
  tableAsArgument: error(4615, (name: string) => `the function ${name} cannot take the subscript ALL`),
  misplacedEntry: error(
    4616,
    "ENTRY cannot be within a contained program, a function, the declaratives or an in-line PERFORM",
  ),
  anyLengthUse: error(
    4617,
    (name: string) => `${name} has ANY LENGTH, so it must be a parameter that is received BY REFERENCE`,
  ),
  valueSize: error(4618, "the SIZE of an argument must be 1, 2, 4 or 8"),
  unknownConvention: error(4620, (known: string) => `the call convention must be one of ${known}`),
  omittedForIntrinsic: error(4621, (name: string) => `the intrinsic function ${name} cannot take OMITTED`),
  allocateNeedsPointer: error(4619, "ALLOCATE with CHARACTERS needs a RETURNING phrase"),
};
