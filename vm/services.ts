import type { ServiceDeclaration } from "./bytecode/module.ts";
import { slotsOf } from "./bytecode/opcodes/index.ts";
import { popDecimal, pushDecimal } from "./data/decimal-text.ts";
import { BytecodeError, RuntimeError } from "./errors.ts";
import type { RunContext, Service, ServiceCall, ServiceValue } from "./host.ts";
import type { Libraries } from "./libraries.ts";
import type { OperandStack } from "./operand-stack.ts";

/** A service as one module declares it. It reads its parameters where they lie on the stack. */
class LinkedService implements ServiceCall {
  readonly count: number;
  readonly #service: Service;
  readonly #declaration: ServiceDeclaration;
  readonly #context: RunContext;
  readonly #stack: OperandStack;
  readonly #slotCount: number;
  /** How far below the top each parameter starts. */
  readonly #depths: readonly number[];
  /** The positions of the decimal parameters, last first. */
  readonly #decimalPositions: readonly number[];
  readonly #decimals: (string | undefined)[] = [];
  /** The view that each parameter had last. A loop passes the same bytes again, and a new view costs 50 ns. */
  readonly #views: (Uint8Array | undefined)[] = [];
  readonly #viewAddresses: number[] = [];

  constructor(service: Service, declaration: ServiceDeclaration, context: RunContext, stack: OperandStack) {
    const { pops } = declaration;
    this.count = pops.length;
    this.#service = service;
    this.#declaration = declaration;
    this.#context = context;
    this.#stack = stack;
    this.#slotCount = slotsOf(pops).length;
    this.#depths = pops.map((_, position) => slotsOf(pops.slice(position)).length - 1);
    this.#decimalPositions = pops
      .flatMap((kind, position) => (kind === "decimal" ? [position] : []))
      .reverse();
  }

  integer(position: number): number {
    return this.#stack.peek(this.#depths[position]!);
  }

  decimal(position: number): string | undefined {
    return this.#decimals[position];
  }

  bytes(position: number): Uint8Array {
    const address = this.address(position);
    const length = this.length(position);
    const last = this.#views[position];
    // A view is emptied when the memory grows.
    if (last?.length === length && length > 0 && this.#viewAddresses[position] === address) return last;
    const view = this.#context.memory.view(address, length);
    this.#views[position] = view;
    this.#viewAddresses[position] = address;
    return view;
  }

  address(position: number): number {
    return this.#stack.peekWord(this.#depths[position]!);
  }

  length(position: number): number {
    return this.#stack.peekWord(this.#depths[position]! - 1);
  }

  start(): ReturnType<Service> {
    const { kernels, memory } = this.#context;
    for (const position of this.#decimalPositions)
      this.#decimals[position] = popDecimal(kernels, memory.bytes);
    return this.#service(this);
  }

  /** The verifier cannot know what each service takes for granted, so damaged code may trip one up. */
  explain(failure: unknown): unknown {
    if (!(failure instanceof RangeError || failure instanceof TypeError)) return failure;
    const { library, name } = this.#declaration;
    return new RuntimeError("EC-IMP", `the service ${library}.${name} failed: ${failure.message}`, {
      cause: failure,
    });
  }

  finish(value: ServiceValue): void {
    const { kernels, memory } = this.#context;
    const [result] = this.#declaration.pushes;
    this.#stack.drop(this.#slotCount);
    if (result === "integer") this.#stack.push(typeof value === "bigint" ? value : Number(value));
    if (result === "decimal") pushDecimal(kernels, memory.bytes, value === undefined ? value : `${value}`);
  }
}

/** A service that could not finish at once. */
export interface PendingService {
  readonly outcome: Promise<unknown>;
  finish(value: unknown): void;
}

/** The services that linked code calls by number. */
export class Services {
  readonly #linked: LinkedService[] = [];
  readonly #libraries: Libraries;
  readonly #context: RunContext;
  readonly #stack: OperandStack;
  #pending: PendingService | undefined;

  constructor(libraries: Libraries, context: RunContext, stack: OperandStack) {
    this.#libraries = libraries;
    this.#context = context;
    this.#stack = stack;
  }

  async link(declaration: ServiceDeclaration): Promise<number> {
    const { library, name } = declaration;
    const services = (await this.#libraries.get(library))?.services ?? {};
    const service = Object.hasOwn(services, name) ? services[name] : undefined;
    if (!service)
      throw new BytecodeError(`the program needs the service ${library}.${name}, which this host lacks`);
    return this.#linked.push(new LinkedService(service, declaration, this.#context, this.#stack)) - 1;
  }

  /**
   * The import that both tiers call; 1 means that the service is pending. A failure is pending too,
   * since an exception would pass through native code before it had written its fields back.
   */
  call(id: number): number {
    const service = this.#linked[id]!;
    let outcome: Promise<unknown>;
    try {
      const value = service.start();
      if (!(value instanceof Promise)) {
        service.finish(value as ServiceValue);
        return 0;
      }
      outcome = value;
    } catch (failure) {
      outcome = Promise.reject(service.explain(failure));
    }
    this.#pending = { outcome, finish: (value) => service.finish(value as ServiceValue) };
    return 1;
  }

  takePending(): PendingService {
    const pending = this.#pending!;
    this.#pending = undefined;
    return pending;
  }
}
