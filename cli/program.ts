import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import * as bench from "./commands/bench.ts";
import * as build from "./commands/build.ts";
import * as check from "./commands/check.ts";
import * as disasm from "./commands/disasm.ts";
import * as domain from "./commands/domain.ts";
import * as file from "./commands/file.ts";
import * as generate from "./commands/generate.ts";
import * as run from "./commands/run.ts";
import { ExitStatus } from "./failures.ts";
import { print, printError } from "./output.ts";

/** A command's module loads on every start, so it imports its heavy parts when its action runs. */
const COMMANDS = [run, build, check, disasm, bench, file, domain, generate];

export async function runCommandLine(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : ExitStatus.usage;
  }
}

function createProgram(): Command {
  const program = new Command("cbo")
    .description("Compile COBOL to bytecode, and run it.")
    .version(manifest.version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print help")
    .helpCommand("help [command]", "print the help of a command")
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: (text) => printError(`cbo: ${text}`),
    })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride()
    .addHelpText(
      "after",
      `
Examples:
  cbo run payroll.cbl -I copy
  cbo build payroll.cbl tax.cbl -o payroll.cbo
  cbo run payroll.cbo -- 2030-01

The exit status is the program's RETURN-CODE, 1 for a compile or run-time error,
and 2 for wrong usage.`,
    );
  for (const command of COMMANDS) command.register(program);
  return program;
}
