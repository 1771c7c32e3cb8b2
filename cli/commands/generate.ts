import type { Command } from "commander";
import { addSourceOptions, type SourceFlags } from "../options.ts";
import { checkOutputFile, print, writeOutputFile } from "../output.ts";

interface GenerateFlags extends SourceFlags {
  readonly output?: string;
}

export function register(program: Command): void {
  const generate = program.command("generate").description("write code from COBOL, or for it");
  generate
    .command("views")
    .description("write a copybook, NAME.cbl, for each view in Tuxedo view files")
    .argument("<files...>", "view files")
    .requiredOption("-o, --output <folder>", "the folder to write them in")
    .action(async (files: readonly string[], { output }: { output: string }) => {
      (await import("../domain/views.ts")).writeViewCopybooks(files, output);
    });
  const types = generate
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
