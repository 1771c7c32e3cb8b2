import path from "node:path";
import type { Command } from "commander";
import { writeModule } from "../../vm/bytecode/writing.ts";
import { tuneForCompiling } from "../engine-tuning.ts";
import { isBuilt, readInput } from "../inputs.ts";
import { addCompileOptions, type CompileFlags } from "../options.ts";
import { checkOutputFile, UsageError, writeOutputFile } from "../output.ts";

interface BuildFlags extends CompileFlags {
  readonly output?: string;
}

export function register(program: Command): void {
  const command = program
    .command("build")
    .summary("compile sources into one .cbo")
    .description("Compile sources into one .cbo, which runs without them.")
    .argument("<files...>", "COBOL sources; the first holds the main program")
    .option("-o, --output <file>", "the .cbo to write; by default it is named after the first source");
  addCompileOptions(command)
    .option("--no-symbols", "leave out the lines and names that run-time errors show")
    .action(build);
}

async function build(files: readonly string[], flags: BuildFlags): Promise<void> {
  const sources = files.map(readInput);
  const built = sources.find(isBuilt);
  if (built) throw new UsageError(`${built.name} is built already; name it beside the other .cbo in cbo run`);
  const output = flags.output ?? `${path.parse(files[0]!).name}.cbo`;
  checkOutputFile(output, files);
  const { compileInputs } = await import("../compiling.ts");
  await tuneForCompiling(sources);
  writeOutputFile(output, writeModule(compileInputs(sources, flags)));
}
