import { MonitorError, reasonOf } from "./errors.ts";
import { isConversation, type Offer, type RequestFrame } from "./frames.ts";
import { Invocation } from "./invocation.ts";
import type { Monitor } from "./monitor.ts";
import { isServiceName } from "./settings.ts";
import { Slots } from "./slots.ts";
import { Meter, type ServerReport } from "./statistics.ts";
import { Condition, NEVER, now } from "./timers.ts";

/** The most services that one server advertises. */
export const MAX_SERVICES = 500;

export interface ServiceDefinition extends Omit<Offer, "service"> {
  readonly program: string;
}

/** What runs services, one at a time: a COBOL run unit, say. */
export interface Instance {
  /** If it rejects, the instance is stopped and not used again. */
  run(program: string, invocation: Invocation): Promise<void>;
  has(program: string): Promise<boolean>;
  /** Cuts short a service that is running. */
  stop(): Promise<void>;
}

export interface ServerDefinition {
  readonly name: string;
  readonly services: ReadonlyMap<string, ServiceDefinition>;
  /** How many services run at once. */
  readonly instances: number;
  /** How many requests may wait. */
  readonly backlog: number;
  /** How long one service may run, in milliseconds. */
  readonly timeLimit: number;
  startInstance(server: Server): Promise<Instance>;
}

interface Job {
  readonly program: string;
  readonly invocation: Invocation;
  readonly arrival: number;
}

/** A set of services, the requests that wait for them, and the instances that run them. */
export class Server {
  readonly monitor: Monitor;
  readonly name: string;
  /** Woken whenever a request is done. */
  readonly finished: Condition;
  readonly #definition: ServerDefinition;
  readonly #services: Map<string, ServiceDefinition>;
  readonly #meters = new Map<string, Meter>();
  readonly #waiting: Job[] = [];
  readonly #idle: Instance[] = [];
  /** For each service that is running, what cuts it short. */
  readonly #running = new Slots<(fault: string) => void>();
  #unfinished = 0;
  #stopped = false;

  constructor(monitor: Monitor, definition: ServerDefinition) {
    this.monitor = monitor;
    this.name = definition.name;
    this.finished = new Condition(monitor.timers);
    this.#definition = definition;
    this.#services = new Map(definition.services);
  }

  get offers(): Offer[] {
    return Array.from(this.#services, ([service, { conversational, transactional, types }]) => {
      return { service, conversational, transactional, types };
    });
  }

  get isBusy(): boolean {
    return this.#unfinished > 0;
  }

  get hasRoom(): boolean {
    const { instances, backlog } = this.#definition;
    return this.#running.size < instances || this.#waiting.length < backlog;
  }

  serves(service: string): boolean {
    return this.#services.has(service);
  }

  /** Starts the first instance, so that a server that cannot work is never offered. */
  async start(): Promise<void> {
    const instance = await this.#definition.startInstance(this);
    this.#idle.push(instance);
    for (const [service, { program }] of this.#services) {
      if (await instance.has(program)) continue;
      await this.stop();
      throw new Error(
        `${service} is to be served by ${program}, but the server ${this.name} has no such program`,
      );
    }
  }

  async advertise(service: string, program: string): Promise<void> {
    const current = this.#services.get(service)?.program;
    if (current?.toUpperCase() === program.toUpperCase()) return;
    if (!isServiceName(service)) throw new MonitorError("TPEINVAL", "that cannot be the name of a service");
    if (current !== undefined) throw new MonitorError("TPEMATCH", `${service} is served by ${current}`);
    if (this.#services.size >= MAX_SERVICES) {
      throw new MonitorError("TPELIMIT", `a server may advertise ${MAX_SERVICES} services`);
    }
    this.#services.set(service, { ...this.#definition.services.get(service), program });
    await this.#announce();
  }

  async unadvertise(service: string): Promise<void> {
    if (!this.#services.delete(service))
      throw new MonitorError("TPENOENT", `${service} is not advertised here`);
    this.#meters.delete(service);
    await this.#announce();
  }

  accept(from: string, request: RequestFrame): void {
    const { monitor } = this;
    const channel = monitor.acceptChannel(from, request, isConversation(request.mode));
    const invocation = new Invocation(monitor, this.name, request, channel);
    const job = { program: this.#services.get(request.service)!.program, invocation, arrival: now() };
    this.#unfinished++;
    if (request.mode !== "call")
      monitor.send(from, { kind: "verdict", channel: channel.id, verdict: "accepted" });
    // A request that a service of this server is waiting for would wait for ever, so it gets an extra instance.
    if (this.#running.size < this.#definition.instances || request.callers.includes(this.name))
      this.#run(job);
    else this.#waiting.push(job);
  }

  report(): ServerReport {
    const services = Array.from(this.#services.keys(), (name) => ({
      name,
      waiting: this.#waiting.filter(({ invocation }) => invocation.request.service === name).length,
      ...(this.#meters.get(name) ?? new Meter()).read(),
    }));
    return { name: this.name, running: this.#running.size, services };
  }

  async stop(): Promise<void> {
    const fault = "its server has stopped";
    this.#stopped = true;
    this.#services.clear();
    for (const job of this.#waiting.splice(0)) {
      job.invocation.fault = fault;
      this.#conclude(job);
    }
    for (const [, interrupt] of this.#running.entries()) interrupt(fault);
    for (const instance of this.#idle.splice(0)) await this.#retire(instance);
  }

  #announce(): Promise<void> | undefined {
    return this.monitor.servers.includes(this) ? this.monitor.announce() : undefined;
  }

  #run(job: Job): void {
    const { invocation, program } = job;
    const { timeLimit } = this.#definition;
    let instance = this.#idle.pop();
    let alarm: number | undefined;
    const end = (fault?: string): void => {
      if (!this.#running.delete(slot)) return;
      if (alarm !== undefined) this.monitor.timers.clear(alarm);
      if (fault !== undefined) invocation.fault = fault;
      invocation.finish();
      if (instance && (fault !== undefined || invocation.result?.exits)) void this.#retire(instance);
      else if (instance) this.#idle.push(instance);
      this.#conclude(job);
      this.#runNext();
    };
    const fail = (error: unknown): void => end(reasonOf(error));
    const start = (): void => {
      if (timeLimit !== NEVER) {
        const ring = (): void => end(`it ran for more than ${timeLimit / 1000} s`);
        alarm = this.monitor.timers.set({ deadline: now() + timeLimit, ring });
      }
      instance!.run(program, invocation).then(() => end(), fail);
    };

    const slot = this.#running.add(end);
    if (instance) {
      start();
      return;
    }
    this.#definition.startInstance(this).then((started) => {
      instance = started;
      if (this.#stopped) void this.#retire(started);
      else start();
    }, fail);
  }

  #runNext(): void {
    while (this.#waiting.length > 0 && this.#running.size < this.#definition.instances) {
      const job = this.#waiting.shift()!;
      if (job.invocation.channel.transaction?.timedOut) this.#conclude(job);
      else this.#run(job);
    }
  }

  #conclude(job: Job): void {
    const { result, fault } = job.invocation;
    if (result?.forwardTo === undefined || fault !== undefined) this.#reply(job);
    else void job.invocation.forward(result).then(() => this.#reply(job));
  }

  #reply({ invocation, arrival }: Job): void {
    const { service } = invocation.request;
    const outcome = invocation.reply();
    if (outcome === "error")
      this.monitor.log(`${this.name}: the service ${service} went wrong: ${invocation.fault}`);
    let meter = this.#meters.get(service);
    if (!meter) {
      meter = new Meter();
      if (this.serves(service)) this.#meters.set(service, meter);
    }
    meter.record(arrival, outcome === "success");
    this.#unfinished--;
    this.finished.wake();
  }

  async #retire(instance: Instance): Promise<void> {
    try {
      await instance.stop();
    } catch (error) {
      this.monitor.log(`${this.name}: an instance did not end well: ${reasonOf(error)}`);
    }
  }
}
