// Calls across the boundary, in both directions.

import type { Module, Program } from "../vm/bytecode/module.ts";
import type { DecodeOptions, RecordValue, StorageStyle } from "../vm/data/codec/index.ts";
import { type NamedArguments, ParameterCodec } from "../vm/data/codec/parameters.ts";
import { storageEncoding } from "../vm/data/encoding.ts";
import { type NumericFormat, unpackFormat } from "../vm/data/format.ts";
import type { CallArgument, Routine, RoutineCall } from "../vm/host.ts";
import { charsetOf } from "../vm/linker.ts";
import { programNotFound } from "../vm/resolver.ts";
import { Argument } from "./argument.ts";
import type { Session } from "./session.ts";
import type { HostRoutine, ProgramResult, RoutineContext } from "./types.ts";

const OMITTED: CallArgument = { address: 0, length: 0, format: undefined, mode: "omitted" };

interface Signature {
  readonly codec: ParameterCodec;
  readonly formats: readonly (NumericFormat | undefined)[];
}

/** Gives `invoke` the arguments in storage of their own, and reads them back when it is done. */
type PreparedCall = <Outcome>(
  invoke: (passed: readonly CallArgument[]) => Promise<Outcome>,
) => Promise<{ outcome: Outcome; args: RecordValue; result(): Pick<ProgramResult, "returned"> }>;

/** Turns values into arguments for programs, and programs' arguments into values for routines. */
export class Calls {
  readonly #session: () => Session;
  readonly #style: StorageStyle;
  readonly #options: DecodeOptions;
  readonly #signatures = new Map<Program, Signature>();
  readonly #results = new Map<Program, ParameterCodec>();

  constructor(session: () => Session, main: Module, options: DecodeOptions) {
    this.#session = session;
    this.#style = { charset: charsetOf(main), encoding: main.options.encoding };
    this.#options = options;
  }

  /**
   * Encodes arguments at once if the program is linked, so that the caller may change or reuse its objects
   * while the call waits for its turn. Gives what carries out the call.
   */
  prepare(name: string, args: unknown): PreparedCall {
    const { unit } = this.#session();
    const program = unit.findProgram(name);
    if (program) return this.#encode(program, args);
    return async (invoke) => {
      const loaded = await unit.loadProgram(name);
      if (!loaded) throw programNotFound(name);
      return this.#encode(loaded, args)(invoke);
    };
  }

  routine(name: string, routine: HostRoutine): Routine {
    return async (call) => {
      const session = this.#session();
      const { signal } = session;
      let returned = false;
      const memory = () => {
        signal?.throwIfAborted();
        if (returned)
          throw new Error(`${name} has returned, so its arguments are gone; is an await missing?`);
        return session.unit.memory;
      };
      const scope = { routine: name, style: this.#style, memory };
      const args = call.arguments.map((argument, position) => new Argument(argument, position, scope));
      session.console.flush();
      try {
        const value = await routine.apply(this.#contextOf(call, signal), args);
        return typeof value === "string" ? this.#encodeText(value) : returnCodeOf(value);
      } finally {
        returned = true;
      }
    };
  }

  #encode(program: Program, args: unknown): PreparedCall {
    const signature = this.#signatureOf(program, args);
    const { codec } = signature;
    const named = codec.name(args);
    const block = codec.encode(named);
    const { memory } = this.#session().unit;
    return async (invoke) => {
      const address = memory.allocate(codec.size);
      try {
        memory.bytes.set(block, address);
        const outcome = await invoke(argumentsAt(address, signature, named));
        return {
          outcome,
          args: codec.decode(memory.view(address, codec.size), named),
          result: () => this.#resultOf(program),
        };
      } finally {
        memory.free(address);
      }
    };
  }

  #contextOf(call: RoutineCall, signal: AbortSignal | undefined): RoutineContext {
    return {
      caller: call.caller.name,
      signal,
      call: async (name, given = {}) => {
        signal?.throwIfAborted();
        const { outcome, args, result } = await this.prepare(
          name,
          given,
        )((passed) => call.call(name, passed));
        this.#session().console.flush();
        return { returnCode: outcome, args, ...result() };
      },
    };
  }

  #resultOf(program: Program): Pick<ProgramResult, "returned"> {
    if (!program.result) return {};
    const codec =
      this.#results.get(program) ?? new ParameterCodec([program.result.layout], this.#style, this.#options);
    this.#results.set(program, codec);
    const [returned] = Object.values(codec.decode(this.#session().unit.resultOf(program)!, {}));
    return { returned };
  }

  #encodeText(text: string): Uint8Array {
    return storageEncoding(this.#style.encoding, this.#style.charset).encode(text);
  }

  /** An ANY LENGTH parameter is as long as what is given for it, so its program has no one signature. */
  #signatureOf(program: Program, args: unknown): Signature {
    const known = this.#signatures.get(program);
    if (known) return known;
    const parameters = program.parameters.map((layout, position) => {
      if (!program.passing[position]!.anyLength) return layout;
      const given = Array.isArray(args) ? args[position] : Object(args)[layout.name];
      const bytes = typeof given === "string" ? this.#encodeText(given) : given;
      return { ...layout, size: bytes instanceof Uint8Array ? bytes.length : 0 };
    });
    const signature = {
      codec: new ParameterCodec(parameters, this.#style, this.#options),
      formats: parameters.map(({ format }) => unpackFormat(format)),
    };
    if (!program.passing.some(({ anyLength }) => anyLength)) this.#signatures.set(program, signature);
    return signature;
  }
}

function argumentsAt(address: number, { codec, formats }: Signature, named: NamedArguments): CallArgument[] {
  return codec.records.map(({ name, offset, size, occurs }, position) => {
    if (named[name] === null) return OMITTED;
    const length = size * (occurs?.max ?? 1);
    return { address: address + offset, length, format: formats[position], mode: "reference" };
  });
}

function returnCodeOf(returned: unknown): number {
  if (typeof returned !== "number") return 0;
  if ((returned | 0) === returned) return returned;
  throw new RangeError(`it returned ${returned}, but RETURN-CODE is a 32-bit integer`);
}
