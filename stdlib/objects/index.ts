// INVOKE, on the classes that the host has registered and on the objects that their methods give.

import { numberCodec, rawCodec, textCodec } from "../../vm/data/codec/items.ts";
import { describeValue, type ItemCodec } from "../../vm/data/codec/values.ts";
import { machineInteger, unpackFormat } from "../../vm/data/format.ts";
import { Invoked, InvokeParameter, THE_CLASS } from "../../vm/data/invocation.ts";
import {
  type Awaitable,
  type Library,
  type RunContext,
  RuntimeError,
  type ServiceCall,
} from "../../vm/host.ts";
import { Handles } from "./handles.ts";
import { findMethod, type Method, plainName } from "./methods.ts";

export interface ObjectHost {
  readonly classes: Readonly<Record<string, object>> | undefined;
  /** What has been displayed is shown before the host's own code runs. */
  readonly console: { flush(): void };
}

export function createObjects(context: RunContext, host: ObjectHost): Library {
  const invoker = new Invoker(context, host);
  return { services: { invoke: (call) => invoker.invoke(call) }, endRun: () => invoker.handles.clear() };
}

class Invoker {
  readonly handles = new Handles();
  readonly #context: RunContext;
  readonly #host: ObjectHost;
  readonly #classes: ReadonlyMap<string, object>;

  constructor(context: RunContext, host: ObjectHost) {
    this.#context = context;
    this.#host = host;
    this.#classes = new Map(
      Object.entries(host.classes ?? {}).map(([name, each]) => [plainName(name), each]),
    );
  }

  invoke(call: ServiceCall): Awaitable<void> {
    if (!this.handles.isSweepDue) return this.#invoke(call);
    // Native code writes what it holds back to storage only when a service waits.
    return Promise.resolve().then(() => {
      this.handles.sweep(this.#context.memory);
      return this.#invoke(call);
    });
  }

  #invoke(call: ServiceCall): Awaitable<void> {
    const name = this.#text(call, InvokeParameter.method);
    const receiver = this.#receiver(call, name);
    const method = this.#method(receiver, name);
    const args: unknown[] = [];
    for (let position = InvokeParameter.arguments; position < call.count; position += 2)
      args.push(this.#argument(call, position, `argument ${args.length + 1} of ${name}`));

    const fail = (cause: unknown): never => {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new RuntimeError("EC-OO-EXCEPTION", `the method ${name} failed: ${reason}`, { cause });
    };
    const finish = (value: unknown): void => this.#storeResult(call, value, `the result of ${name}`);
    this.#host.console.flush();
    let value: unknown;
    try {
      value = method.apply(receiver, args);
    } catch (cause) {
      fail(cause);
    }
    return value instanceof Promise ? value.then(finish, fail) : finish(value);
  }

  #receiver(call: ServiceCall, method: string): object {
    const handle = call.integer(InvokeParameter.receiver);
    const className = this.#text(call, InvokeParameter.receiverClass);
    if (handle === THE_CLASS) return this.#classNamed(className);
    if (handle === 0)
      throw new RuntimeError("EC-OO-NULL", `the object reference that ${method} is invoked on is NULL`);
    const what = `the object that ${method} is invoked on`;
    return this.#ofClass(this.#objectOf(handle, what), className, what);
  }

  #classNamed(name: string): object {
    const found = this.#classes.get(plainName(name));
    if (!found) throw new RuntimeError("EC-PROGRAM-NOT-FOUND", `the host has no class named "${name}"`);
    return found;
  }

  #objectOf(handle: number, what: string): object {
    const found = this.handles.objectOf(handle);
    if (!found) throw mismatch(what, "its reference holds something other than an object");
    return found;
  }

  #ofClass(object: object, className: string, what: string): object {
    const required = className === "" ? object : this.#classNamed(className);
    if (object === required || (typeof required === "function" && object instanceof required)) return object;
    throw mismatch(what, `it is not an object of the class ${className}`);
  }

  #method(receiver: object, name: string): Method {
    const method = findMethod(receiver, name);
    if (method) return method;
    if (typeof receiver === "function" && plainName(name) === "NEW")
      return (...args) => Reflect.construct(receiver, args);
    throw new RuntimeError(
      "EC-OO-METHOD",
      `the ${typeof receiver === "function" ? "class" : "object"} has no method "${name}"`,
    );
  }

  /** The parameter at `position` describes the storage at the next. */
  #argument(call: ServiceCall, position: number, what: string): unknown {
    const description = call.integer(position);
    if (description === Invoked.omitted) return null;
    const value = this.#codec(description, call.length(position + 1)).read(call.bytes(position + 1), 0);
    if (value === null) throw new RuntimeError("EC-DATA-INCOMPATIBLE", `${what} holds no valid number`);
    if (description !== Invoked.object) return value;
    return Number(value) === 0 ? null : this.#objectOf(Number(value), what);
  }

  #storeResult(call: ServiceCall, value: unknown, what: string): void {
    const description = call.integer(InvokeParameter.resultDescription);
    if (description === Invoked.omitted) return;
    const isText = description === Invoked.bytes && typeof value === "string";
    const codec = this.#codec(isText ? Invoked.text : description, call.length(InvokeParameter.result));
    const className = this.#text(call, InvokeParameter.resultClass);
    const stored = description === Invoked.object ? this.#handleOf(value, className, what) : value;
    try {
      codec.write(
        call.bytes(InvokeParameter.result),
        0,
        typeof stored === "boolean" ? Number(stored) : stored,
      );
    } catch (error) {
      throw error instanceof RangeError ? mismatch(what, error.message) : error;
    }
  }

  #handleOf(value: unknown, className: string, what: string): number {
    if (value === null || value === undefined) return 0;
    if (typeof value !== "object") throw mismatch(what, `expected an object, not ${describeValue(value)}`);
    return this.handles.handleOf(this.#ofClass(value, className, what));
  }

  #codec(description: number, length: number): ItemCodec {
    const { charset, options } = this.#context;
    const style = { charset, encoding: options.encoding };
    const format =
      description === Invoked.object
        ? machineInteger(length === 4 ? 4 : 8, false)
        : unpackFormat(description);
    if (format?.size === length) return numberCodec(format, style);
    return description === Invoked.bytes ? rawCodec(length) : textCodec(length, false, style);
  }

  #text(call: ServiceCall, position: number): string {
    const text = this.#codec(Invoked.text, call.length(position)).read(call.bytes(position), 0) as string;
    return text.split("\0")[0]!.trim();
  }
}

function mismatch(what: string, problem: string): RuntimeError {
  return new RuntimeError("EC-OO-CONFORMANCE", `${what} does not conform: ${problem}`);
}
