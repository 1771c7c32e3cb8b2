import { type Command, Option } from "commander";
import { addAssignment, addCompileOptions, addSearchOptions, collect, splitOperands } from "../options.ts";
import { type RunFlags, runAndExit } from "../running.ts";

export function register(program: Command): void {
  const command = program
    .command("run")
    .summary("run a program from its source or its .cbo")
    .description("Run the first program of the first file. What follows -- is its command line.")
    .usage("[options] <files...> [-- <arguments...>]")
    .argument("<files...>", "COBOL sources and .cbo files");
  addSearchOptions(addCompileOptions(command))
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
      const { files, args } = splitOperands(command, operands);
      await runAndExit(files, args, flags);
    });
}
