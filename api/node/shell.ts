import { spawn } from "node:child_process";
import os from "node:os";
import type { Shell } from "../../stdlib/routines/routine.ts";

/** As shells report it, a command that a signal has ended has this status plus the signal's number. */
const SIGNALLED = 128;

/** The machine's own shell, on the standard input and output of this process. */
export const systemShell: Shell = (command, { env, cwd, signal }) =>
  new Promise((resolve, reject) => {
    spawn(command, { shell: true, stdio: "inherit", env, cwd, signal })
      .on("error", reject)
      .on("exit", (status, ending) => resolve(status ?? SIGNALLED + os.constants.signals[ending!]));
  });
