import { error } from "../message.ts";

/** 6xxx: programs that are correct, but cannot be built to run. */
export const loweringMessages = {
  unsupported: error(6001, (what: string) => `${what} is not supported`),
  expressionTooDeep: error(6002, "this expression is nested too deeply; compute it in parts"),
  tooManyArguments: error(6003, (limit: number) => `a program takes ${limit} arguments at most`),
  storageTooLarge: error(
    6004,
    (limit: number) => `the programs need more than ${limit} bytes of storage in all`,
  ),
  tooMuchCode: error(
    6090,
    (limit: number) => `the programs pass the limit of ${limit} instructions here; build them apart`,
  ),
};
