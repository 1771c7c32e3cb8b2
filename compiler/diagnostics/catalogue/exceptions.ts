import { error, warning } from "../message.ts";

/** 47xx: exception conditions. */
export const exceptionMessages = {
  badTurn: error(4701, "expected >>TURN, the names of exception conditions, and CHECKING ON or CHECKING OFF"),
  unknownException: error(4702, (name: string) => `there is no exception condition ${name}`),
  nameTooLong: error(
    4703,
    (limit: number) => `the name of an exception condition has ${limit} characters at most`,
  ),
  notDetected: warning(4704, (name: string) => `${name} is never detected, so only RAISE can raise it`),
  fileNeedsInputOutput: error(
    4705,
    (name: string) => `a file can be named after EC-I-O conditions only, not after ${name}`,
  ),
  unknownFile: error(4706, (name: string) => `${name} is neither an exception condition nor a file`),
  raiseNeedsMember: error(
    4707,
    (name: string) => `${name} is a set of conditions, and RAISE needs a single one`,
  ),
  misplacedResume: error(4708, "RESUME must be within a USE AFTER declarative that is not GLOBAL"),
  resumeInDeclaratives: error(4709, "RESUME cannot go to a procedure within the declaratives"),
};
