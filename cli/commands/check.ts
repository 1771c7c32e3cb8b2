import type { Command } from "commander";
import { tuneForCompiling } from "../engine-tuning.ts";
import { ExitStatus } from "../failures.ts";
import { isBuilt, readBuilt, readInput } from "../inputs.ts";
import { addSourceOptions, charsetOption, type SourceFlags } from "../options.ts";
import { print } from "../output.ts";

interface CheckFlags extends SourceFlags {
  readonly charset?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("check")
    .summary("report errors and warnings without building")
    .description("Report the errors and warnings of sources, and verify .cbo files.")
    .argument("<files...>", "COBOL sources and .cbo files")
    .option("--json", "print the diagnostics to standard output, as a JSON array");
  addSourceOptions(command).addOption(charsetOption()).action(check);
}

async function check(files: readonly string[], flags: CheckFlags): Promise<void> {
  const inputs = files.map(readInput);
  for (const built of inputs.filter(isBuilt)) readBuilt(built);
  const sources = inputs.filter((input) => !isBuilt(input));

  const { checkInputs, printDiagnostics } = await import("../compiling.ts");
  await tuneForCompiling(sources);
  const diagnostics = sources.length > 0 ? checkInputs(sources, flags) : [];
  if (diagnostics.some(({ severity }) => severity === "error")) process.exitCode = ExitStatus.failure;
  if (flags.json) print(`${JSON.stringify(diagnostics, undefined, 2)}\n`);
  else printDiagnostics(diagnostics);
}
