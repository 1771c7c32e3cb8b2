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
};
