// The supervisor's own socket: commands for it, and on one machine the domain's locks.

import type net from "node:net";
import { MonitorError, reasonOf } from "../errors.ts";
import type { LockRequest } from "../transactions/store.ts";
import { dial, Link } from "./link.ts";
import { isAddress, isTransactionId } from "./packets.ts";
import { isFlag, isNumber, isText, optional, record, variants } from "./shapes.ts";

export type Command =
  | { readonly kind: "enlist"; readonly address: string }
  | ({ readonly kind: "lock" } & LockRequest)
  | { readonly kind: "release"; readonly owner: string; readonly isOver: boolean }
  | { readonly kind: "restart"; readonly server: string | undefined }
  | { readonly kind: "down" };

/** An id of 0 asks for no response. */
interface Order {
  readonly id: number;
  readonly command: Command;
}

interface Response {
  readonly id: number;
  readonly result?: string | undefined;
  readonly failure?: string | undefined;
}

const isOrder = record({
  id: isNumber,
  command: variants({
    enlist: { address: isAddress },
    lock: { owner: isTransactionId, key: isText, wait: isNumber, lease: isNumber },
    release: { owner: isText, isOver: isFlag },
    restart: { server: optional(isText) },
    down: {},
  }),
});

const isResponse = record({ id: isNumber, result: optional(isText), failure: optional(isText) });

export function serveControl(
  socket: net.Socket,
  obey: (command: Command) => Promise<string | undefined>,
  onClose: () => void,
): Link<Order, Response> {
  const link = new Link<Order, Response>(socket, {
    shape: isOrder,
    onValue({ id, command }) {
      obey(command).then(
        (result) => id && link.send({ id, result }),
        (error) => id && link.send({ id, failure: reasonOf(error) }),
      );
    },
    onClose,
  });
  return link;
}

export class ControlClient {
  /** Resolves when the supervisor has gone, or `close` has been called. */
  readonly closed: Promise<void>;
  #link!: Link<Response, Order>;
  readonly #waiting = new Map<number, (response: Response) => void>();
  #lastId = 0;
  #isClosed = false;

  /** Undefined if no supervisor is running. */
  static async connect(path: string): Promise<ControlClient | undefined> {
    try {
      return new ControlClient(await dial(path));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ECONNREFUSED" || code === "ECONNRESET") return undefined;
      throw new MonitorError("TPESYSTEM", `the supervisor cannot be reached: ${reasonOf(error)}`);
    }
  }

  private constructor(socket: net.Socket) {
    this.closed = new Promise((resolve) => {
      this.#link = new Link(socket, {
        shape: isResponse,
        onValue: (response) => this.#waiting.get(response.id)?.(response),
        onClose: () => {
          this.#isClosed = true;
          for (const [id, settle] of this.#waiting) settle({ id, failure: GONE });
          resolve();
        },
      });
    });
  }

  ask(command: Command): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      const settle = ({ result, failure }: Response): void => {
        this.#waiting.delete(id);
        if (failure === undefined) resolve(result);
        else reject(new MonitorError("TPESYSTEM", failure));
      };
      if (this.#isClosed) return settle({ id, failure: GONE });
      this.#waiting.set(id, settle);
      this.#link.send({ id, command });
    });
  }

  tell(command: Command): void {
    this.#link.send({ id: 0, command });
  }

  close(): Promise<void> {
    return this.#link.end();
  }
}

const GONE = "the supervisor has gone";
