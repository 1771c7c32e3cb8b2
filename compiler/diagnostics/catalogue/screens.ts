import { error, warning } from "../message.ts";

/** 39xx: the screen section and its statements. */
export const screenMessages = {
  ignoredClause: warning(3901, "this screen clause has no effect"),
  conflictingClauses: error(
    3902,
    (one: string, other: string) => `${one} cannot be given together with ${other}`,
  ),
  nothingToShow: error(3903, "this screen item needs a PICTURE, a VALUE, or a FROM, TO or USING clause"),
  tooManyItems: error(
    3904,
    (limit: number) => `a screen may have ${limit} items at most, occurrences included`,
  ),
  badColor: error(3905, "a colour is a number from 0 to 7, or from 8 to 15 for a bright one"),
  ignoredPhrases: warning(
    3906,
    (name: string) => `${name} is a screen, whose own clauses say how it is shown`,
  ),
  noInputItem: warning(
    3907,
    (name: string) => `${name} has no item with TO or USING, so this ACCEPT fails at once`,
  ),
};
