// The last exception of a run unit: what the EXCEPTION- functions tell of, and declaratives are chosen by.

import { decodeLatin1, encodeLatin1 } from "../../vm/data/charset.ts";
import { EXCEPTION_FAMILIES, EXCEPTION_NAME_LENGTH, findException } from "../../vm/data/exception-names.ts";
import { exceptionName } from "../../vm/data/file-status.ts";
import { type Library, type RunContext, RuntimeError, type ServiceCall } from "../../vm/host.ts";

interface Exception {
  readonly name: string;
  /** The name of the statement, padded, and then where it is. */
  readonly site: string;
  /** The status and name of the file, for an I-O condition. */
  readonly file?: string;
}

const NONE: Exception = { name: "", site: "" };

/** What the fatal conditions mean that compiled code finds. */
const CAUSES: Readonly<Record<string, string>> = {
  "EC-ARGUMENT-FUNCTION": "an argument of a function is outside what the function is defined for",
  "EC-FLOW-GLOBAL-EXIT": "EXIT PROGRAM cannot leave a GLOBAL declarative",
  "EC-FLOW-GLOBAL-GOBACK": "GOBACK cannot leave a GLOBAL declarative",
  "EC-FLOW-USE": "a declarative has met an exception condition that it is itself the declarative for",
  "EC-PROGRAM-ARG-OMITTED": "a parameter is used whose argument was omitted",
  "EC-RANGE-INDEX": "an index is set to a value that it cannot hold",
  "EC-RANGE-INSPECT-SIZE": "a replacement is not as long as what it replaces",
  "EC-RANGE-PERFORM-VARYING": "an index is varied from a value that is not positive",
  "EC-RANGE-PTR": "a pointer is set to a value that is not an address",
  "EC-SIZE-EXPONENTIATION": "a power has no value",
  "EC-SIZE-OVERFLOW": "a result is too large for its item",
  "EC-SIZE-TRUNCATION": "a result is too large for its item",
  "EC-SIZE-ZERO-DIVIDE": "division by zero",
};

export function createExceptions({ charset, caught }: RunContext): Library {
  let last = NONE;
  /** The newest error that was caught at each site. Its declarative may meet others before the run ends. */
  const errors = new Map<number, RuntimeError>();

  const textOf = (call: ServiceCall, position: number): string => decodeLatin1(call.bytes(position), charset);

  /** A function, which fills the start of its target and gives that length. */
  const giving = (text: () => string) => (call: ServiceCall) => {
    const bytes = encodeLatin1(text(), charset).subarray(0, call.length(0));
    call.bytes(0).set(bytes);
    return bytes.length;
  };

  return {
    services: {
      note(call) {
        last = { name: textOf(call, 0), site: textOf(call, 1), file: `00${textOf(call, 2)}` };
      },
      noteFile(call) {
        const status = call.integer(0);
        last = { name: exceptionName(status), site: textOf(call, 2), file: `${status}${textOf(call, 1)}` };
      },
      noteCaught(call) {
        const error = caught.error ?? new RuntimeError("EC-IMP", "a handler has been entered with no error");
        // An error that is known only by its family is that family's implementor-defined member.
        const name = EXCEPTION_FAMILIES.includes(error.code) ? `${error.code}-IMP` : error.code;
        last = { name, site: textOf(call, 0) };
        errors.set(call.address(0), error);
      },
      choose: (call) => textOf(call, 0).split(" ").indexOf(last.name) + 1,
      fail(call) {
        const name = textOf(call, 0);
        throw new RuntimeError(name, CAUSES[name] ?? "the program has raised this fatal exception condition");
      },
      rethrow(call) {
        throw (
          errors.get(call.address(0)) ?? new RuntimeError("EC-IMP", "there is no error to end the run with")
        );
      },
      clear() {
        last = NONE;
      },
      number: () => findException(last.name)?.number ?? 0,
      exceptionStatus: giving(() => last.name.padEnd(EXCEPTION_NAME_LENGTH)),
      exceptionStatement: giving(() =>
        last.site.slice(0, EXCEPTION_NAME_LENGTH).padEnd(EXCEPTION_NAME_LENGTH),
      ),
      exceptionLocation: giving(() => last.site.slice(EXCEPTION_NAME_LENGTH) || " "),
      exceptionFile: giving(() => last.file ?? "00"),
    },
    endRun() {
      last = NONE;
      errors.clear();
    },
  };
}
