import fs from "node:fs";
import { type ConnectionOptions, connect, credsAuthenticator, ErrorCode, type NatsConnection } from "nats";
import { MonitorError, reasonOf } from "../errors.ts";
import type { Member, Presence } from "../frames.ts";
import { now, sleep } from "../timers.ts";
import type { NatsConfig } from "./config.ts";
import { decode, encode } from "./encoding.ts";
import { Mesh, PATIENCE } from "./mesh.ts";
import { isAddress, isPacket, type Packet } from "./packets.ts";

/** Every process says hello this often, in milliseconds. */
const BEAT = 500;

/** After this many silent beats the broker is asked whether a process is there; after the second, it is given up. */
const SUSPECT_AFTER = 2;
const LOST_AFTER = 20;

/** No one knows how many servers there are, so a question waits at least this long, in milliseconds. */
const ANSWER_TIME = 100;

const RECONNECT_DELAY = 200;

/** The sender, which of its connections it is on, and the packet. */
type Letter = readonly [from: string, epoch: number, packet: Packet];

const isLetter = (value: unknown): boolean =>
  Array.isArray(value) && isAddress(value[0]) && typeof value[1] === "number" && isPacket(value[2]);

/**
 * The processes of several machines, through a NATS server. Each has a subject of its own. A packet may be
 * lost only with a connection, so a new connection makes a process a stranger, and its channels break.
 */
export class NatsNetwork extends Mesh {
  readonly #config: NatsConfig;
  readonly #prefix: string;
  readonly #peers = new Map<string, { epoch: number; silence: number }>();
  #connection: NatsConnection | undefined;
  #epoch = 0;
  #beating: NodeJS.Timeout | undefined;
  #left = false;
  #warned = false;

  constructor(domain: string, config: NatsConfig) {
    super();
    this.#prefix = `cbo.${domain}`;
    this.#config = config;
  }

  async join(member: Member): Promise<void> {
    this.member = member;
    try {
      await this.#connect();
    } catch (error) {
      throw new MonitorError(
        "TPESYSTEM",
        `NATS at ${this.#config.servers.join(", ")} cannot be used: ${reasonOf(error)}`,
      );
    }
    this.#beating = setInterval(() => this.#beat(), BEAT).unref();
  }

  send(address: string, packet: Packet): void {
    this.#publish(`${this.#prefix}.to.${address}`, packet);
  }

  async announce(presence: Presence): Promise<void> {
    const isFirst = this.presence === undefined;
    this.presence = presence;
    if (isFirst) this.#subscribe("servers");
    this.#publish(`${this.#prefix}.all`, this.hello());
    // If the connection fails, the next one starts with a hello.
    await this.#connection?.flush().catch(() => undefined);
  }

  async leave(orderly: boolean): Promise<void> {
    const connection = this.#connection;
    this.#left = true;
    clearInterval(this.#beating);
    if (orderly) this.#publish(this.#audience(), { kind: "bye" });
    this.#connection = undefined;
    await connection?.flush().catch(() => undefined);
    await connection?.close();
  }

  protected async askAll(packet: Packet): Promise<number> {
    const deadline = now() + PATIENCE;
    while (!this.#connection && now() < deadline) await this.changed.wait(deadline);
    if (!this.#connection) throw new MonitorError("TPESYSTEM", "the connection to NATS is down");
    this.#publish(`${this.#prefix}.servers`, packet);
    return ANSWER_TIME;
  }

  protected override lose(address: string, orderly = false): void {
    this.#peers.delete(address);
    super.lose(address, orderly);
  }

  /** Everyone must hear of a server, but only servers of a client. */
  #audience(): string {
    return `${this.#prefix}.${this.presence ? "all" : "servers"}`;
  }

  async #connect(): Promise<void> {
    const connection = await connect(optionsOf(this.#config));
    if (this.#left) return connection.close();
    this.#connection = connection;
    this.#epoch++;
    this.#subscribe(`to.${this.member.address}`);
    this.#subscribe("all");
    if (this.presence) this.#subscribe("servers");
    this.#publish(this.#audience(), this.hello());
    this.#publish(`${this.#prefix}.servers`, { kind: "ask", id: 0, wantsReport: false });
    this.changed.wake();
    void connection.closed().then(() => this.#reconnect());
  }

  async #reconnect(): Promise<void> {
    if (this.#left) return;
    this.#connection = undefined;
    this.member.log("the connection to NATS is lost");
    for (const address of [...this.#peers.keys()]) this.lose(address);
    while (!this.#left && !this.#connection) {
      await sleep(RECONNECT_DELAY * (0.5 + Math.random()));
      if (!this.#left) await this.#connect().catch(() => undefined);
    }
  }

  #subscribe(name: string): void {
    const subject = `${this.#prefix}.${name}`;
    this.#connection?.subscribe(subject, {
      callback: (error, message) => {
        if (error) this.member.log(`NATS refuses the subject ${subject}: ${error.message}`);
        else if (message.data.length > 0) this.#onLetter(decode<Letter>(message.data, isLetter));
      },
    });
  }

  #publish(subject: string, packet: Packet): void {
    const connection = this.#connection;
    if (!connection?.info || connection.isClosed()) return;
    const letter: Letter = [this.member.address, this.#epoch, packet];
    connection.publish(subject, encode(letter, connection.info.max_payload));
  }

  #onLetter(letter: Letter | undefined): void {
    if (!letter) {
      if (!this.#warned) this.member.log("malformed messages from NATS are being dropped");
      this.#warned = true;
      return;
    }
    const [from, epoch, packet] = letter;
    let peer = this.#peers.get(from);
    if (peer?.epoch !== epoch) {
      if (peer) this.lose(from);
      peer = { epoch, silence: 0 };
      this.#peers.set(from, peer);
    }
    peer.silence = 0;
    this.onPacket(from, packet);
  }

  /** Silence is counted in beats, so that a process that was itself held up does not blame the others. */
  #beat(): void {
    this.#publish(this.#audience(), this.hello());
    for (const [address, peer] of this.#peers) {
      if (++peer.silence > LOST_AFTER) {
        this.lose(address);
      } else if (peer.silence > SUSPECT_AFTER) {
        this.#connection
          ?.request(`${this.#prefix}.to.${address}`, undefined, { timeout: BEAT })
          .catch((error) => {
            if (error.code === ErrorCode.NoResponders && this.#peers.get(address) === peer)
              this.lose(address);
          });
      }
    }
  }
}

function optionsOf({ servers, user, password, token, credentials, tls }: NatsConfig): ConnectionOptions {
  return {
    servers: [...servers],
    name: "cbo",
    user,
    pass: password,
    token,
    authenticator: credentials === undefined ? undefined : credsAuthenticator(fs.readFileSync(credentials)),
    tls: tls && { caFile: tls.ca, certFile: tls.cert, keyFile: tls.key },
    noEcho: true,
    reconnect: false,
    timeout: 5000,
    pingInterval: 5000,
  };
}
