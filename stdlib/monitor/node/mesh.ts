import type { Frame, Member, Network, Presence } from "../frames.ts";
import type { ProcessReport } from "../statistics.ts";
import { Condition, now, Timers } from "../timers.ts";
import { type Hello, type Packet, PROTOCOL_VERSION } from "./packets.ts";

/** How long a question waits for a process that is slow to answer, in milliseconds. */
export const PATIENCE = 2000;

interface Question {
  readonly answered: Set<string>;
  readonly reports: ProcessReport[];
}

/**
 * What the networks share. A caller picks the process that gets its request, rather than leave that to a
 * broker, and so knows which requests a death has cut short.
 */
export abstract class Mesh implements Network {
  protected member!: Member;
  protected presence: Presence | undefined;
  /** The other processes that offer services. */
  protected readonly servers = new Set<string>();
  protected readonly changed = new Condition(new Timers());
  readonly #questions = new Map<number, Question>();
  #lastQuestion = 0;
  #refreshing: Promise<unknown> | undefined;

  abstract join(member: Member): Promise<void>;
  abstract send(address: string, packet: Frame | Packet): void;
  abstract announce(presence: Presence): Promise<void>;
  abstract leave(orderly: boolean): Promise<void>;

  /** Sends a packet to every process that offers services, and gives the least time to wait for answers. */
  protected abstract askAll(packet: Packet): Promise<number>;

  async refresh(): Promise<void> {
    this.#refreshing ??= this.#ask(false).finally(() => {
      this.#refreshing = undefined;
    });
    await this.#refreshing;
  }

  survey(): Promise<ProcessReport[]> {
    return this.#ask(true);
  }

  protected hello(): Hello {
    return {
      kind: "hello",
      version: PROTOCOL_VERSION,
      address: this.member.address,
      presence: this.presence,
    };
  }

  protected onPacket(from: string, packet: Packet): void {
    switch (packet.kind) {
      case "hello":
        if (!packet.presence) break;
        this.servers.add(from);
        this.member.meet(from, packet.presence);
        break;
      case "ask":
        this.send(from, this.hello());
        this.send(from, {
          kind: "answer",
          id: packet.id,
          report: packet.wantsReport ? this.member.report() : undefined,
        });
        break;
      case "answer":
        this.#questions.get(packet.id)?.answered.add(from);
        if (packet.report) this.#questions.get(packet.id)?.reports.push(packet.report);
        this.changed.wake();
        break;
      case "bye":
        this.lose(from, true);
        break;
      default:
        this.member.receive(from, packet);
    }
  }

  protected lose(address: string, orderly = false): void {
    this.servers.delete(address);
    this.member.lose(address, orderly);
    this.changed.wake();
  }

  async #ask(wantsReport: boolean): Promise<ProcessReport[]> {
    const id = ++this.#lastQuestion;
    const question: Question = { answered: new Set(), reports: [] };
    this.#questions.set(id, question);
    try {
      const least = await this.askAll({ kind: "ask", id, wantsReport });
      const [earliest, latest] = [now() + least, now() + PATIENCE];
      for (;;) {
        const end = [...this.servers].every((address) => question.answered.has(address)) ? earliest : latest;
        if (now() >= end) return question.reports;
        await this.changed.wait(end);
      }
    } finally {
      this.#questions.delete(id);
    }
  }
}
