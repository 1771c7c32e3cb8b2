import { processTerminal } from "../api/node/terminal.ts";
import { Session } from "../api/session.ts";
import type { RuntimeOptions } from "../api/types.ts";
import { reportFailure } from "./failures.ts";
import { loadModules, machineParts, programFolders } from "./inputs.ts";
import type { CompileFlags, SearchFlags } from "./options.ts";
import { checkOutputFile } from "./output.ts";

export interface RunFlags extends CompileFlags, SearchFlags {
  readonly service?: Readonly<Record<string, string>>;
  readonly recoverable?: readonly string[];
  readonly domain?: string;
  readonly interpret?: boolean;
  readonly profile?: boolean;
  readonly profileOutput?: string;
  readonly nativeTier?: RuntimeOptions["nativeTier"];
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function runAndExit(
  files: readonly string[],
  args: readonly string[],
  flags: RunFlags,
): Promise<never> {
  if (flags.profileOutput !== undefined) checkOutputFile(flags.profileOutput, files);
  const folders = programFolders(files[0]!, flags);
  const options: RuntimeOptions = {
    terminal: processTerminal(),
    args,
    env: process.env,
    shell: async (...command) => (await import("../api/node/shell.ts")).systemShell(...command),
    assign: flags.file,
    nativeTier: flags.interpret ? "off" : flags.nativeTier,
  };
  const modules = await loadModules(files, flags);
  const hasDomain = flags.service || flags.recoverable || flags.domain !== undefined;
  const domain = hasDomain ? await (await import("./domain/client.ts")).domainFor(flags, options) : undefined;
  const parts = { ...machineParts(folders, flags), sampled: flags.profile };
  const session = await Session.open(modules, { ...options, domain }, parts);

  const profiler = flags.profile ? await import("./profile/index.ts") : undefined;
  const endProfile = await profiler?.startProfile(session.unit.machine, flags.profileOutput);
  const stop = new AbortController();
  for (const name of STOP_SIGNALS) process.once(name, () => stop.abort(name));
  let status: number;
  try {
    status = (await session.run({ signal: stop.signal })).returnCode;
  } catch (error) {
    status = error === stop.signal.reason ? 0 : reportFailure(error);
  }
  await endProfile?.();
  if (!stop.signal.aborted) await domain?.close();
  // Files are closed and output is flushed. Dying of the signal lets a shell see what happened, and unlike
  // an exit it does not wait for a read of standard input.
  if (stop.signal.aborted) process.kill(process.pid, stop.signal.reason);
  // Exiting at once spares the wait for code that is still being optimised in the background.
  return process.exit(status);
}
