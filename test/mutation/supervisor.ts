import { once } from "node:events";
import { Worker } from "node:worker_threads";

export const KINDS = ["source", "picture", "bytecode"] as const;

export interface Outcome {
  /** How cbo dealt with the input, unless there is a `fault`. */
  readonly verdict?: "refused" | "failed" | "ran";
  readonly fault?: string;
  readonly input?: string | Uint8Array;
}

const HEAP_MEGABYTES = 512;
/** Processor time, so that a busy machine makes no case look hung. */
const HANG_SECONDS = 15;

/** Tries cases under a cap on memory and time. */
export class Supervisor {
  #worker: Worker | undefined;

  async try(kind: string, seed: number): Promise<Outcome> {
    this.#worker ??= await startWorker();
    const worker = this.#worker;
    const start = process.cpuUsage();
    let input: Outcome["input"];
    let watchdog: NodeJS.Timeout;
    const outcome = await new Promise<Outcome>((resolve) => {
      const giveUp = (fault: string) => {
        clearInterval(watchdog);
        this.close().then(() => resolve({ fault }));
      };
      worker.on("error", (error) => giveUp(error.stack));
      worker.on("message", (message) => {
        if ("input" in message) input = message.input;
        else resolve(message);
      });
      watchdog = setInterval(() => {
        const { user, system } = process.cpuUsage(start);
        if (user + system > HANG_SECONDS * 1e6) giveUp("it hangs");
      }, 500);
      worker.postMessage({ kind, seed });
    });
    clearInterval(watchdog);
    worker.removeAllListeners("message").removeAllListeners("error");
    return { ...outcome, input };
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}

async function startWorker(): Promise<Worker> {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES, stackSizeMb: 1 };
  const worker = new Worker(new URL("worker.js", import.meta.url), { resourceLimits, execArgv: [] });
  await once(worker, "message");
  return worker;
}
