import path from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { processTerminal } from "../../api/node/terminal.ts";
import { Session } from "../../api/session.ts";
import type { RuntimeOptions } from "../../api/types.ts";
import { reportFailure } from "../failures.ts";
import { loadModules, machineParts } from "../inputs.ts";
import { addCompileOptions, type CompileFlags, collect, foldersIn } from "../options.ts";
import { checkOutputFile } from "../output.ts";

export interface RunFlags extends CompileFlags {
  readonly library?: readonly string[];
  readonly file?: Readonly<Record<string, string>>;
  readonly service?: Readonly<Record<string, string>>;
  readonly recoverable?: readonly string[];
  readonly domain?: string;
  readonly interpret?: boolean;
  readonly profile?: boolean;
  readonly profileOutput?: string;
  readonly nativeTier?: RuntimeOptions["nativeTier"];
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function register(program: Command): void {
  const command = program
    .command("run")
    .summary("run a program from its source or its .cbo")
    .description("Run the first program of the first file. What follows -- is its command line.")
    .usage("[options] <files...> [-- <arguments...>]")
    .argument("<files...>", "COBOL sources and .cbo files");
  addCompileOptions(command)
    .option("-L, --library <folder>", "search a folder for called programs; may be repeated", collect)
    .option("--file <name=path>", "say which file an ASSIGN name stands for; may be repeated", addAssignment)
    .option("--service <name=file>", "offer a service in this process; may be repeated", addAssignment)
    .option(
      "--recoverable <name>",
      "keep an indexed file in memory, for transactions; may be repeated",
      collect,
    )
    .addOption(
      new Option("--domain <config>", "be a client of a running domain").conflicts([
        "service",
        "recoverable",
      ]),
    )
    .option("--interpret", "run everything in the interpreter")
    .addOption(
      new Option("--native-tier <mode>", "compile hot code to Wasm (on), all code (eager) or none (off)")
        .choices(["on", "eager", "off"])
        .env("CBO_NATIVE_TIER"),
    )
    .option("--profile", "print the time spent in each program and paragraph, on standard error")
    .addOption(
      new Option("--profile-output <file>", "profile, and write a .cpuprofile for Chrome's tools").implies({
        profile: true,
      }),
    )
    .addHelpText(
      "after",
      `
A called program is sought as NAME.cbo, NAME.cbl or NAME.cob in the -L folders,
then in COB_LIBRARY_PATH, then beside the first file.`,
    )
    .action(async (operands: string[], flags: RunFlags) => {
      // Commander drops the "--" and gives all that follows it as further operands.
      const separator = process.argv.indexOf("--");
      const args = separator < 0 ? [] : process.argv.slice(separator + 1);
      const files = operands.slice(0, Math.max(0, operands.length - args.length));
      if (files.length === 0) command.error("error: missing required argument 'files'");
      // Exiting at once spares the wait for code that is still being optimised in the background.
      process.exit(await run(files, args, flags));
    });
}

function addAssignment(text: string, assignments: RunFlags["file"]): RunFlags["file"] {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name === undefined || file === undefined) throw new InvalidArgumentError("Write it as NAME=PATH.");
  return { ...assignments, [name]: file };
}

async function run(files: readonly string[], args: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.profileOutput !== undefined) checkOutputFile(flags.profileOutput, files);
  const folders = [...(flags.library ?? []), ...foldersIn("COB_LIBRARY_PATH"), path.dirname(files[0]!)];
  const options: RuntimeOptions = {
    terminal: processTerminal(),
    args,
    env: process.env,
    shell: async (...command) => (await import("../../api/node/shell.ts")).systemShell(...command),
    assign: flags.file,
    nativeTier: flags.interpret ? "off" : flags.nativeTier,
  };
  const modules = await loadModules(files, flags);
  const hasDomain = flags.service || flags.recoverable || flags.domain !== undefined;
  const domain = hasDomain
    ? await (await import("../domain/client.ts")).domainFor(flags, options)
    : undefined;
  const parts = { ...machineParts(folders, flags), sampled: flags.profile };
  const session = await Session.open(modules, { ...options, domain }, parts);

  const profiler = flags.profile ? await import("../profile/index.ts") : undefined;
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
  return status;
}
