// What runs a server's services: a COBOL run unit, or functions.

import { Agent } from "../../stdlib/monitor/agent.ts";
import { withRecoverableFiles } from "../../stdlib/monitor/files/file-system.ts";
import type { Invocation } from "../../stdlib/monitor/invocation.ts";
import { Seat } from "../../stdlib/monitor/seat.ts";
import type { Instance, Server } from "../../stdlib/monitor/server.ts";
import type { Views } from "../../stdlib/xatmi/fml/views.ts";
import { startServer, stopServer } from "../../stdlib/xatmi/lifecycle.ts";
import { XATMI_ROUTINES } from "../../stdlib/xatmi/names.ts";
import { formatRuntimeError, RuntimeError } from "../../vm/errors.ts";
import type { Session } from "../session.ts";
import { callerOf, conversationOf } from "./caller.ts";
import { type DomainLink, LINK, type Linkable } from "./link.ts";
import { bufferOf, messageOf } from "./payloads.ts";
import type { Answer, ServiceHandler } from "./types.ts";

export function linkOf(seat: Seat, views: Views): DomainLink {
  return {
    libraries: (console) => ({
      xatmi: {
        routines: XATMI_ROUTINES,
        async load(context) {
          const { createXatmi } = await import("../../stdlib/xatmi/index.ts");
          return createXatmi(context, { seat, views, flush: () => console.flush() });
        },
      },
    }),
    files: (fileSystem) => withRecoverableFiles(fileSystem, seat),
  };
}

/** Opens a session for a server's programs, in the domain that it is given. */
export type SessionOpener = (domain: Linkable) => Promise<Session>;

const NO_ARGUMENTS: readonly [] = [];

export class CobolInstance implements Instance {
  readonly #seat: Seat;
  readonly #session: Session;
  readonly #abort = new AbortController();
  readonly #options = { signal: this.#abort.signal };
  #running: Promise<unknown> | undefined;
  /** The run unit has not been through an error or STOP RUN, so it can still be asked to tidy up. */
  #sound = true;

  static async start(
    server: Server,
    views: Views,
    open: SessionOpener,
    args: readonly string[],
  ): Promise<Instance> {
    const seat = new Seat(server.monitor, server);
    const session = await open({ [LINK]: () => linkOf(seat, views) });
    seat.hasProgram = async (name) => (await session.unit.loadProgram(name)) !== undefined;
    try {
      await startServer(session.unit, [server.name, ...args]);
      session.endJob();
    } catch (error) {
      await session.close();
      throw new Error(`the server ${server.name} cannot start: ${describe(error)}`, { cause: error });
    }
    return new CobolInstance(seat, session);
  }

  private constructor(seat: Seat, session: Session) {
    this.#seat = seat;
    this.#session = session;
  }

  has(program: string): Promise<boolean> {
    return this.#seat.hasProgram(program);
  }

  async run(program: string, invocation: Invocation): Promise<void> {
    this.#seat.invocation = invocation;
    this.#sound = false;
    try {
      const running = this.#session.unit.call(program, NO_ARGUMENTS, this.#options);
      this.#running = running;
      if ((await running).stopped) throw new Error("it said STOP RUN");
      this.#seat.invocation = undefined;
      this.#sound = true;
    } catch (error) {
      throw new Error(describe(error), { cause: error });
    } finally {
      this.#session.endJob();
    }
  }

  async stop(): Promise<void> {
    const wasSound = this.#sound;
    this.#abort.abort();
    await this.#running?.catch(() => undefined);
    try {
      if (wasSound) await stopServer(this.#session.unit);
    } finally {
      this.#seat.reset();
      await this.#session.close();
    }
  }
}

function describe(error: unknown): string {
  if (error instanceof RuntimeError) return formatRuntimeError(error);
  return error instanceof Error ? error.message : String(error);
}

export function handlerInstance(handlers: ReadonlyMap<string, ServiceHandler>): Instance {
  return {
    has: async (name) => handlers.has(name),
    stop: async () => undefined,
    async run(name, invocation) {
      const { agent, request, channel, handle } = invocation;
      const { service } = request;
      const conversation = channel.conversational
        ? { ...conversationOf(agent, `the caller of ${service}`, handle, {}), passTurn: channel.hasTurn }
        : undefined;
      const details = { service, transactional: channel.transaction !== undefined, conversation };
      const caller = callerOf(
        () => agent,
        () => new Agent(agent.monitor, agent.callers),
      );
      const answer = (await handlers.get(name)!(messageOf(request.message, details), caller)) as
        | Answer
        | undefined;
      const { code = 0, failed = false } = (answer ?? {}) as { code?: number; failed?: boolean };
      if ((code | 0) !== code) throw new RangeError(`its code is ${code}, which is not a 32-bit integer`);
      invocation.result = { succeeded: !failed, code, message: bufferOf(answer) };
    },
  };
}
