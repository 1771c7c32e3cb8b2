// What the routines ask of the operating system.

import { RuntimeError } from "../../vm/host.ts";
import type { RoutineHost } from "./routine.ts";

/** A timer cannot be set for more milliseconds than this, which is about 24 days. */
const LONGEST_SLEEP = 2 ** 31 - 1;

/** As from the C library's system(), the exit status of a command comes in the second byte. */
const STATUS_SHIFT = 8;

export async function runCommand(host: RoutineHost, command: string): Promise<number> {
  if (!host.shell) {
    throw new RuntimeError(
      "EC-IMP-PERMISSION",
      'CALL "SYSTEM" is not permitted: this runtime has no shell option',
    );
  }
  if (command === "") return 1;
  const { folders } = await host.fileSystem();
  host.console.vacate();
  const env = Object.fromEntries(host.environment);
  return (await host.shell(command, { env, cwd: folders?.current(), signal: host.signal() })) << STATUS_SHIFT;
}

/** Ends early if the run is stopped, so that no timer outlives it. */
export function sleep(host: RoutineHost, milliseconds: number): Promise<void> {
  const signal = host.signal();
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.min(milliseconds, LONGEST_SLEEP));
    signal?.addEventListener("abort", wake);
  });
}

export function processId(): number {
  const id = (globalThis as { process?: { pid?: number } }).process?.pid;
  if (id === undefined) throw new RuntimeError("EC-IMP", "there is no process id to give in a browser");
  return id;
}
