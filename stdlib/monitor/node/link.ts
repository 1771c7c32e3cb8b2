import fs from "node:fs";
import net from "node:net";
import { decode, encode } from "./encoding.ts";
import type { Shape } from "./shapes.ts";

const LENGTH_SIZE = 4;
export const LARGEST_FRAME = 32 << 20;

/** A peer that leaves this much unread is dropped. */
const LARGEST_BACKLOG = 4 * LARGEST_FRAME;

/** How long a peer may take to close its end, in milliseconds. */
const LINGER = 5000;

export interface LinkListener<In> {
  readonly shape: Shape;
  onValue(value: In): void;
  /** Called once. `malformed` says that the peer sent what is not the protocol. */
  onClose(malformed: boolean): void;
}

/** Values over a stream socket, each after its length. Anything malformed closes the link. */
export class Link<In, Out> {
  readonly #socket: net.Socket;
  readonly #listener: LinkListener<In>;
  /** What has come of the next frame, and how many bytes must be there before it is worth a look. */
  #pieces: Buffer[] = [];
  #size = 0;
  #needed = LENGTH_SIZE;
  #malformed = false;

  constructor(socket: net.Socket, listener: LinkListener<In>) {
    this.#socket = socket;
    this.#listener = listener;
    socket.on("data", (piece: Buffer) => this.#onData(piece));
    socket.on("error", () => socket.destroy());
    socket.once("close", () => listener.onClose(this.#malformed));
  }

  send(value: Out): void {
    const frame = encode(value, LARGEST_FRAME, LENGTH_SIZE);
    frame.writeUInt32LE(frame.length - LENGTH_SIZE, 0);
    if (this.#socket.writableLength > LARGEST_BACKLOG) this.destroy();
    if (this.#socket.writable) this.#socket.write(frame);
  }

  /** Closes when the peer has read all that was sent. Until then its own writes do not fail. */
  end(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.destroy(), LINGER);
      const finish = (): void => resolve(clearTimeout(timer));
      if (this.#socket.closed) finish();
      this.#socket.once("close", finish).end();
    });
  }

  destroy(): void {
    this.#socket.destroy();
  }

  refuse(): void {
    this.#malformed = true;
    this.destroy();
  }

  #onData(piece: Buffer): void {
    this.#pieces.push(piece);
    this.#size += piece.length;
    if (this.#size < this.#needed) return;
    const bytes = this.#pieces.length === 1 ? piece : Buffer.concat(this.#pieces, this.#size);
    let start = 0;
    this.#needed = LENGTH_SIZE;
    while (bytes.length - start >= LENGTH_SIZE && !this.#socket.destroyed) {
      const length = bytes.readUInt32LE(start);
      const end = start + LENGTH_SIZE + length;
      if (length > LARGEST_FRAME) this.refuse();
      if (end > bytes.length) {
        this.#needed = end - start;
        break;
      }
      const value = decode<In>(bytes.subarray(start + LENGTH_SIZE, end), this.#listener.shape);
      if (value === undefined) this.refuse();
      else this.#listener.onValue(value);
      start = end;
    }
    this.#size = bytes.length - start;
    this.#pieces = this.#size > 0 ? [bytes.subarray(start)] : [];
  }
}

export function dial(path: string): Promise<net.Socket> {
  return new Promise((resolve, reject) => {
    const socket = net.connect(path, () => resolve(socket)).once("error", reject);
  });
}

/** Listens on a socket that only its owner may use. */
export function listen(path: string, onConnection: (socket: net.Socket) => void): Promise<net.Server> {
  return new Promise((resolve, reject) => {
    const server = net.createServer(onConnection).on("error", reject);
    server.listen(path, () => {
      fs.chmodSync(path, 0o600);
      resolve(server);
    });
  });
}

export const isRefused = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException).code === "ECONNREFUSED";
