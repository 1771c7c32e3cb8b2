import type { Command } from "commander";
import { addSourceOptions, type SourceFlags } from "../options.ts";
import { checkOutputFile, print, writeOutputFile } from "../output.ts";

interface GenerateFlags extends SourceFlags {
  readonly output?: string;
}

export function register(program: Command): void {
  const types = program
    .command("generate")
    .description("write code for other languages from COBOL")
    .command("types")
    .summary("write TypeScript types for programs and copybooks")
    .description("Write TypeScript types for the parameters of programs and the records of copybooks.")
    .argument("<files...>", "COBOL sources, .cbo files and copybooks")
    .option("-o, --output <file>", "the file to write, rather than standard output");
  addSourceOptions(types).action(async (files: readonly string[], flags: GenerateFlags) => {
    if (flags.output !== undefined) checkOutputFile(flags.output, files);
    const text = await (await import("../types.ts")).typesOf(files, flags);
    if (flags.output === undefined) print(text);
    else writeOutputFile(flags.output, text);
  });
}
