import type { Command } from "commander";
import { loadModules } from "../inputs.ts";
import { addCompileOptions, type CompileFlags } from "../options.ts";
import { print } from "../output.ts";

export function register(program: Command): void {
  const command = program
    .command("disasm")
    .summary("list the bytecode of a .cbo or a source")
    .description("List the programs, storage and instructions of a .cbo, or of a source once it is compiled.")
    .argument("<files...>", ".cbo files and COBOL sources");
  addCompileOptions(command).action(disasm);
}

async function disasm(files: readonly string[], flags: CompileFlags): Promise<void> {
  const { disassemble } = await import("../../vm/bytecode/disassembler.ts");
  for (const module of await loadModules(files, flags)) print(`${disassemble(module).trimEnd()}\n`);
}
