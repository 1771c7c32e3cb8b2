import fs from "node:fs";
import type net from "node:net";
import path from "node:path";
import type { Member, Presence } from "../frames.ts";
import { now } from "../timers.ts";
import { dial, isRefused, Link, listen } from "./link.ts";
import { Mesh, PATIENCE } from "./mesh.ts";
import { isAddress, isPacket, type Packet } from "./packets.ts";

/** How often the folder is searched for servers that have started, in milliseconds. */
const SCAN_INTERVAL = 500;

type PacketLink = Link<Packet, Packet>;

/** The processes of one machine. Each that serves has a socket in a folder, and everyone dials them all. */
export class SocketNetwork extends Mesh {
  readonly #folder: string;
  /** Every open link, with the address at its other end once that has said hello. */
  readonly #links = new Map<PacketLink, string | undefined>();
  /** Two servers may dial each other at once. Each sends on one link only, to keep its frames in order. */
  readonly #routes = new Map<string, PacketLink>();
  readonly #dialled = new Set<string>();
  #listening: Promise<net.Server> | undefined;
  #scanner: NodeJS.Timeout | undefined;
  #left = false;

  constructor(folder: string) {
    super();
    this.#folder = folder;
  }

  async join(member: Member): Promise<void> {
    this.member = member;
    this.#scanner = setInterval(() => this.#scan(), SCAN_INTERVAL).unref();
    await this.#meetAll();
  }

  send(address: string, packet: Packet): void {
    this.#routes.get(address)?.send(packet);
  }

  async announce(presence: Presence): Promise<void> {
    this.presence = presence;
    for (const link of this.#links.keys()) link.send(this.hello());
    this.#listening ??= this.#listen();
    await this.#listening;
  }

  async leave(orderly: boolean): Promise<void> {
    this.#left = true;
    clearInterval(this.#scanner);
    (await this.#listening)?.close();
    fs.rmSync(path.join(this.#folder, this.member.address), { force: true });
    for (const link of orderly ? this.#routes.values() : []) link.send({ kind: "bye" });
    // A spare link that closed first would make the peer drop the other, with the last frames unread.
    await Promise.all(Array.from(this.#routes.values(), (link) => link.end()));
    for (const link of this.#links.keys()) link.destroy();
  }

  protected async askAll(packet: Packet): Promise<number> {
    await this.#meetAll();
    for (const address of this.servers) this.send(address, packet);
    return 0;
  }

  /** The socket gets its name when it is listening, so one that refuses a connection is surely a leftover. */
  async #listen(): Promise<net.Server> {
    const socketPath = path.join(this.#folder, this.member.address);
    const server = await listen(`${socketPath}~`, (socket) => this.#attach(socket));
    fs.renameSync(`${socketPath}~`, socketPath);
    return server;
  }

  async #meetAll(): Promise<void> {
    const deadline = now() + PATIENCE;
    this.#scan();
    while (now() < deadline && [...this.#dialled].some((address) => !this.servers.has(address))) {
      await this.changed.wait(deadline);
    }
  }

  #scan(): void {
    if (this.#left || !fs.existsSync(this.#folder)) return;
    for (const address of fs.readdirSync(this.#folder).filter(isAddress)) {
      if (address === this.member.address || this.#routes.has(address) || this.#dialled.has(address))
        continue;
      const socketPath = path.join(this.#folder, address);
      const forget = (): void => {
        this.#dialled.delete(address);
        this.changed.wake();
      };
      this.#dialled.add(address);
      dial(socketPath).then(
        (socket) => this.#attach(socket.once("close", forget)),
        (error) => {
          if (isRefused(error)) fs.rmSync(socketPath, { force: true });
          forget();
        },
      );
    }
  }

  #attach(socket: net.Socket): void {
    let peer: string | undefined;
    const link: PacketLink = new Link(socket, {
      shape: isPacket,
      onValue: (packet) => {
        if (peer === undefined && packet.kind === "hello") {
          peer = packet.address;
          this.#links.set(link, peer);
          if (!this.#routes.has(peer)) this.#routes.set(peer, link);
        }
        if (peer === undefined) link.refuse();
        else this.onPacket(peer, packet);
        if (packet.kind === "hello") this.changed.wake();
      },
      onClose: (malformed) => {
        this.#links.delete(link);
        if (malformed) this.member.log("a connection was dropped, since it sent a malformed frame");
        if (peer === undefined) return;
        this.#routes.delete(peer);
        for (const [other, address] of this.#links) if (address === peer) other.destroy();
        this.lose(peer);
      },
    });
    this.#links.set(link, undefined);
    if (this.#left) link.destroy();
    else link.send(this.hello());
  }
}
