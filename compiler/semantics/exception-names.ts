import {
  ALL_EXCEPTIONS,
  EXCEPTION_CONDITIONS,
  EXCEPTION_FAMILIES,
  EXCEPTION_NAME_LENGTH,
  findException,
} from "../../vm/data/exception-names.ts";
import { exceptionMessages } from "../diagnostics/catalogue/exceptions.ts";
import { type Diagnostics, didYouMean, type Span } from "../diagnostics/index.ts";

/** Whether a name is that of an exception condition, a family of them or all of them. If not, reports it. */
export function checkExceptionName(name: string, span: Span, diagnostics: Diagnostics): boolean {
  const sets = [ALL_EXCEPTIONS, ...EXCEPTION_FAMILIES];
  if (name.length > EXCEPTION_NAME_LENGTH) {
    diagnostics.report(exceptionMessages.nameTooLong, span, EXCEPTION_NAME_LENGTH);
    return false;
  }
  if (sets.includes(name) || findException(name)) return true;
  const known = [...sets, ...EXCEPTION_CONDITIONS.map((condition) => condition.name)];
  const hint = didYouMean(name, known) ?? "a name of your own must start with EC-USER-";
  diagnostics.reportWith({ hint }, exceptionMessages.unknownException, span, name);
  return false;
}
