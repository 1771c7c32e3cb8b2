import { Agent } from "./agent.ts";
import type { Channel } from "./channel.ts";
import { reasonOf } from "./errors.ts";
import type { Message, Outcome, RequestFrame } from "./frames.ts";
import type { Monitor } from "./monitor.ts";
import { NEVER } from "./timers.ts";

/** How a service says that it is done: with a reply, or by leaving the reply to another service. */
export interface Result {
  readonly succeeded: boolean;
  readonly code: number;
  readonly message: Message | undefined;
  readonly forwardTo?: string;
  /** The program's storage is not to be used again. */
  readonly exits?: boolean;
}

/** One run of a service, and the rules on what its caller is then told. */
export class Invocation {
  readonly request: RequestFrame;
  readonly channel: Channel;
  readonly agent: Agent;
  /** The service's handle for its conversation, or 0. */
  readonly handle: number;
  /** For the faces: the service has asked for its request. */
  started = false;
  result: Result | undefined;
  /** Why the service has gone wrong, whatever its result. */
  fault: string | undefined;

  constructor(monitor: Monitor, server: string, request: RequestFrame, channel: Channel) {
    this.request = request;
    this.channel = channel;
    this.agent = new Agent(monitor, [...request.callers, server]);
    this.agent.transaction = channel.transaction;
    channel.hasTurn = request.mode === "connectReceiving";
    this.handle = channel.conversational ? this.agent.adopt(channel) : 0;
  }

  /** Ends the service's agent, and notes what it has left undone. */
  finish(): void {
    this.fault ??= this.#findFault();
    this.agent.end();
  }

  /** Hands the request on, and takes the next service's reply for this one's result. */
  async forward({ forwardTo, message }: Result): Promise<void> {
    const { monitor } = this.agent;
    const agent = new Agent(monitor, [...this.request.callers, ""]);
    agent.transaction = this.channel.transaction;
    try {
      const { delivery } = await agent.call(forwardTo!, message, {
        blocks: true,
        timeout: NEVER,
        joins: true,
      });
      this.result = {
        succeeded: delivery.event === "success",
        code: delivery.code ?? 0,
        message: delivery.message,
      };
      if (delivery.event === "error") this.fault = `${forwardTo}, to which it forwarded, went wrong`;
    } catch (error) {
      this.fault = `it cannot forward: ${reasonOf(error)}`;
    }
  }

  /** Tells the caller how the service ended. */
  reply(): Outcome {
    const { channel, result } = this;
    const { transaction } = channel;
    let outcome: Outcome = this.fault !== undefined ? "error" : result?.succeeded ? "success" : "failure";
    if (transaction?.timedOut) outcome = "timeout";
    const hasResult = outcome === "success" || outcome === "failure";
    // The transaction is lost, and its originator may have freed the locks before these were taken.
    if (outcome !== "success" || channel.closed) transaction?.releaseLocks();
    if (this.request.mode === "oneWay") return outcome;
    try {
      channel.send(outcome, hasResult ? result?.message : undefined, hasResult ? result?.code : undefined);
      return outcome;
    } catch (error) {
      this.fault = `its reply cannot be sent: ${reasonOf(error)}`;
      channel.send("error");
      return "error";
    }
  }

  #findFault(): string | undefined {
    const { agent, channel, result } = this;
    const { messageSize } = agent.monitor.settings;
    if (!result) return "it ended without TPRETURN";
    if (agent.ownsTransaction) return "it left its own transaction open";
    if (agent.hasOpenRequests) return "it left a reply unfetched or a conversation open";
    if ((result.message?.data.length ?? 0) > messageSize) return `its reply exceeds ${messageSize} bytes`;
    if (result.forwardTo !== undefined) {
      return channel.conversational ? "a conversation cannot be forwarded" : undefined;
    }
    if (channel.closed) return undefined;
    if (result.succeeded && channel.transaction?.doomed) {
      return "it claimed success in a transaction that can only be rolled back";
    }
    if (channel.conversational && !channel.hasTurn && (result.succeeded || result.message)) {
      return "it returned while it was the caller's turn to send";
    }
    return undefined;
  }
}
