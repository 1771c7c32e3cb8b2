import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { reasonOf } from "../../stdlib/monitor/errors.ts";
import { sleep } from "../../stdlib/monitor/timers.ts";
import { CommandError } from "../output.ts";
import { type Assignment, HEARTBEAT, log, type News, type Order } from "./messages.ts";

/** The pauses before a process is started again, in milliseconds. They grow while it fails to start. */
const FIRST_PAUSE = 50;
const LONGEST_PAUSE = 5000;

/** How long a process may take to end after its time to drain, and to start at all. */
const EXIT_TIME = 10_000;
const START_TIME = 120_000;

/** A server process, as its supervisor sees it. */
class Child {
  readonly ready: Promise<void>;
  /** Resolves to how it ended. */
  readonly ended: Promise<string>;
  readonly #process: ChildProcess;
  readonly #drainTimeout: number;
  #onDrained = (): void => undefined;

  constructor(assignment: Assignment) {
    const { config, server } = assignment;
    const child = fork(process.argv[1]!, ["domain", "serve"], {
      cwd: path.dirname(config.file),
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      serialization: "advanced",
    });
    this.#process = child;
    this.#drainTimeout = config.settings.drainTimeout;
    this.ended = new Promise((resolve) => {
      child.once("exit", (code, signal) => resolve(signal ?? `exit status ${code}`));
      child.on("error", (error) => child.pid === undefined && resolve(error.message));
    });
    this.ready = new Promise((resolve, reject) => {
      child.on("message", (news: News) => {
        if (news.kind === "ready") resolve();
        if (news.kind === "failed") reject(new CommandError(news.reason));
        if (news.kind === "drained") this.#onDrained();
      });
      void this.ended.then((how) =>
        reject(new CommandError(`the server ${server.name} ended as it started: ${how}`)),
      );
    });
    this.#watch(server.name, server.hangTimeout);
    this.#order({ kind: "start", ...assignment });
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  drain(): Promise<unknown> {
    this.#order({ kind: "drain" });
    return this.#within(new Promise<void>((resolve) => (this.#onDrained = resolve)));
  }

  stop(): Promise<unknown> {
    this.#order({ kind: "stop" });
    return this.#within(this.ended);
  }

  async #within(done: Promise<unknown>): Promise<void> {
    const timer = setTimeout(
      () => this.#process.kill("SIGKILL"),
      Math.min(this.#drainTimeout + EXIT_TIME, 2 ** 31 - 1),
    );
    await Promise.race([done, this.ended]);
    clearTimeout(timer);
  }

  #order(order: Order): void {
    if (this.#process.connected) this.#process.send(order, () => undefined);
  }

  /** Silence is counted in beats, so that a supervisor that was itself held up does not blame its servers. */
  #watch(name: string, hangTimeout: number): void {
    let silence = 0;
    let isReady = false;
    this.#process.on("message", ({ kind }: News) => {
      isReady ||= kind === "ready";
      if (isReady) silence = 0;
    });
    const watcher = setInterval(() => {
      silence += HEARTBEAT;
      if (silence <= (isReady ? hangTimeout + HEARTBEAT : START_TIME)) return;
      log(`${name} [${this.pid}] has hung, and is being killed`);
      clearInterval(watcher);
      this.#process.kill("SIGKILL");
    }, HEARTBEAT);
    void this.ended.then(() => clearInterval(watcher));
  }
}

/** The processes of one server. */
export class Pool {
  #assignment: Assignment;
  /** The processes that are to be replaced if they end. */
  readonly #serving = new Set<Child>();
  readonly #all = new Set<Child>();
  #closing = false;

  constructor(assignment: Assignment) {
    this.#assignment = assignment;
  }

  async start(): Promise<void> {
    await Promise.all(
      Array.from({ length: this.#assignment.server.processes }, () => this.#add(this.#assignment)),
    );
  }

  /** Each new process is serving before an old one stops. If the first cannot start, nothing changes. */
  async replace(assignment: Assignment): Promise<void> {
    const old = [...this.#serving];
    for (let count = 0; count < assignment.server.processes; count++) {
      await this.#add(assignment);
      this.#assignment = assignment;
      await this.#retire(old.pop());
    }
    for (const child of old) await this.#retire(child);
  }

  async drain(): Promise<void> {
    this.#closing = true;
    await Promise.all(Array.from(this.#all, (child) => child.drain()));
  }

  async stop(): Promise<void> {
    this.#closing = true;
    await Promise.all(Array.from(this.#all, (child) => child.stop()));
  }

  async #retire(child: Child | undefined): Promise<void> {
    if (child && this.#serving.delete(child)) await child.stop();
  }

  async #add(assignment: Assignment): Promise<void> {
    if (this.#closing) throw new CommandError("the domain is going down");
    const child = new Child(assignment);
    this.#all.add(child);
    void child.ended.then(() => this.#all.delete(child));
    await child.ready;
    this.#serving.add(child);
    void child.ended.then((how) => {
      if (!this.#serving.delete(child) || this.#closing) return;
      log(`${assignment.server.name} [${child.pid}] has ended (${how}), and is being replaced`);
      void this.#refill();
    });
  }

  async #refill(): Promise<void> {
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      await sleep(pause);
      if (this.#closing || this.#serving.size >= this.#assignment.server.processes) return;
      try {
        return await this.#add(this.#assignment);
      } catch (error) {
        log(reasonOf(error));
      }
    }
  }
}
