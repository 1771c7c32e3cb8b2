// The monitor's face for JavaScript.

import type { Agent, Manner, Received } from "../../stdlib/monitor/agent.ts";
import { MonitorError } from "../../stdlib/monitor/errors.ts";
import { DEFAULT_PRIORITY, dequeue, enqueue } from "../../stdlib/monitor/queues.ts";
import { NEVER } from "../../stdlib/monitor/timers.ts";
import { checkNames } from "../options.ts";
import { bufferOf, messageOf } from "./payloads.ts";
import type { Caller, Conversation, Reply, RequestOptions } from "./types.ts";

const CORRELATION = /^[\0-\xff]{0,32}$/;

export function checkAmount(name: string, value: number | undefined, least = 0): void {
  if (value === undefined || (typeof value === "number" && value >= least)) return;
  throw new RangeError(`${name} must be a number of at least ${least}`);
}

/** A full server is reported at once, since a program that calls without waiting could pile requests up. */
function mannerOf(agent: Agent, { timeout, transactional }: RequestOptions): Manner {
  checkAmount("timeout", timeout);
  return {
    blocks: false,
    timeout: timeout ?? agent.monitor.settings.blockingTimeout,
    joins: transactional !== false,
  };
}

function replyOf(service: string, { delivery: { event, message, code = 0 } }: Received): Reply {
  const reply = messageOf(message, { code });
  if (event === "failure") {
    throw Object.assign(new MonitorError("TPESVCFAIL", `${service} has failed with code ${code}`), { reply });
  }
  if (event === "timeout") throw new MonitorError("TPETIME", "the transaction has run out of time");
  if (event === "disconnect")
    throw new MonitorError("TPESVCERR", `the conversation with ${service} is broken`);
  if (event === "error") throw new MonitorError("TPESVCERR", `${service} went wrong, or its server has gone`);
  return reply;
}

export function conversationOf(
  agent: Agent,
  service: string,
  handle: number,
  options: RequestOptions,
): Conversation {
  const manner = { ...mannerOf(agent, options), blocks: true };
  return {
    async send(data, sending = {}) {
      checkNames("option", sending, { passTurn: true });
      const ending = await agent.send(handle, bufferOf(data), sending.passTurn === true, manner);
      if (ending) replyOf(service, ending);
    },
    async receive() {
      const received = await agent.receive(handle, manner);
      const { event } = received.delivery;
      return Object.assign(replyOf(service, received), {
        event: event === "data" || event === "turn" ? event : ("end" as const),
      });
    },
    disconnect: () => agent.disconnect(handle),
  };
}

/** `agentOf` gives the agent that makes a request, and `newAgent` that of a new transaction. */
export function callerOf(agentOf: () => Agent, newAgent: () => Agent): Caller {
  return {
    async call(service, data, options = {}) {
      const agent = agentOf();
      checkNames("option", options, { timeout: true, transactional: true });
      return replyOf(service, await agent.call(service, bufferOf(data), mannerOf(agent, options)));
    },

    async send(service, data, options = {}) {
      const agent = agentOf();
      checkNames("option", options, { timeout: true });
      await agent.request(
        service,
        bufferOf(data),
        "oneWay",
        mannerOf(agent, { ...options, transactional: false }),
      );
    },

    async connect(service, data, options = {}) {
      const agent = agentOf();
      checkNames("option", options, { timeout: true, transactional: true, passTurn: true });
      const mode = options.passTurn ? "connectReceiving" : "connectSending";
      const handle = await agent.request(service, bufferOf(data), mode, mannerOf(agent, options));
      return conversationOf(agent, service, handle, options);
    },

    async enqueue(queue, data, options = {}) {
      const agent = agentOf();
      checkNames("option", options, {
        timeout: true,
        transactional: true,
        priority: true,
        correlation: true,
        delay: true,
      });
      const { priority = DEFAULT_PRIORITY, correlation, delay } = options;
      checkAmount("delay", delay);
      if (!CORRELATION.test(correlation ?? ""))
        throw new RangeError("a correlation has up to 32 Latin-1 characters");
      const item = {
        message: bufferOf(data),
        priority,
        correlation,
        notBefore: delay ? Date.now() + delay : undefined,
      };
      return enqueue(agent, queue, item, "end", mannerOf(agent, options));
    },

    async dequeue(queue, options = {}) {
      const agent = agentOf();
      checkNames("option", options, { timeout: true, transactional: true, correlation: true, wait: true });
      const selection = { correlation: options.correlation, waits: options.wait === true, peeks: false };
      try {
        const { message, id, priority, correlation } = await dequeue(
          agent,
          queue,
          selection,
          mannerOf(agent, options),
        );
        return messageOf(message, { id, priority, correlation });
      } catch (error) {
        if (error instanceof MonitorError && error.code === "QMENOMSG") return undefined;
        throw error;
      }
    },

    async transaction(work, options = {}) {
      const agent = agentOf();
      checkNames("option", options, { timeout: true });
      checkAmount("timeout", options.timeout);
      if (agent.transaction) throw new MonitorError("TPEPROTO", "a transaction is in progress already");
      const own = newAgent();
      try {
        await own.begin(options.timeout ?? NEVER);
        const result = await work(callerOf(() => own, newAgent));
        agent.checkTransaction();
        const outcome = await own.commit();
        if (outcome === "committed") return result;
        if (outcome === "rolledBack")
          throw new MonitorError("TPEABORT", "the transaction has been rolled back");
        throw new MonitorError(
          "TPEHAZARD",
          "the database cannot be asked whether the transaction was committed",
        );
      } finally {
        own.end();
      }
    },
  };
}
