// CBL_EXIT_PROC and CBL_ERROR_PROC, which name programs to be called when the run ends.

import type { CallProgram, RunContext, RuntimeError } from "../../vm/host.ts";
import type { Parameters } from "./parameters.ts";

const Request = { install: 0, remove: 1, query: 2, installWithPriority: 3 };
const REFUSED = -1;

/** An error procedure may describe this much of its argument, which ends at a NUL. */
const MESSAGE_SIZE = 1024;

/** Programs that are called in the reverse of the order in which they were installed. */
export class Procedures {
  #names: string[] = [];

  /** USING a request, and an item that begins with a program pointer. */
  change(parameters: Parameters): number {
    const request = parameters.binary(0);
    const name = parameters.context.callableAt(parameters.pointer(1))?.name;
    if (name === undefined || request > Request.installWithPriority) return REFUSED;
    const isInstalled = this.#names.includes(name);
    if (request === Request.query) return isInstalled ? 0 : REFUSED;
    if (request === Request.remove) this.#names = this.#names.filter((other) => other !== name);
    else if (!isInstalled) this.#names.unshift(name);
    return 0;
  }

  /** Gives them in the order of their calls, and forgets them. */
  take(): string[] {
    return this.#names.splice(0);
  }
}

/** Each is given the message. One that returns zero keeps the rest from being called. */
export async function callErrorProcedures(
  names: readonly string[],
  error: RuntimeError,
  { memory, charset }: RunContext,
  call: CallProgram,
): Promise<void> {
  if (names.length === 0) return;
  const place = error.place?.file === undefined ? "" : `${error.place.file}:${error.place.line}: `;
  const text = new TextEncoder().encode(place + error.message).subarray(0, MESSAGE_SIZE - 1);
  const address = memory.allocate(MESSAGE_SIZE);
  memory.view(address, text.length).set(text.map((byte) => charset.fromLatin1[byte]!));
  try {
    for (const name of names) {
      if ((await call(name, [{ address, length: MESSAGE_SIZE, format: undefined, mode: "reference" }])) === 0)
        break;
    }
  } finally {
    memory.free(address);
  }
}
