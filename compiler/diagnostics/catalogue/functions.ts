import { error, warning } from "../message.ts";

/** 5xxx: intrinsic functions, and the limits of INSPECT and UNSTRING. */
export const functionMessages = {
  unknownFunction: error(5001, (name: string) => `there is no function named ${name}`),
  argumentCount: error(
    5003,
    (name: string, expected: string, found: number) => `FUNCTION ${name} takes ${expected}, not ${found}`,
  ),
  argumentClass: error(
    5004,
    (name: string, position: number, expected: string) =>
      `argument ${position} of FUNCTION ${name} must be ${expected}`,
  ),
  textAsNumber: warning(
    5005,
    (name: string, position: number) =>
      `argument ${position} of FUNCTION ${name} is not numeric, and is read as NUMVAL-C would read it`,
  ),
  mixedArguments: error(
    5006,
    (name: string) => `the arguments of FUNCTION ${name} must be all numeric or all alphanumeric`,
  ),
  misplacedAllSubscript: error(
    5007,
    (name: string, position: number) =>
      `argument ${position} of FUNCTION ${name} cannot have the subscript ALL`,
  ),
  tooManyPhrases: error(
    5008,
    (statement: string, what: string, limit: number) => `${statement} may have at most ${limit} ${what}`,
  ),
};
