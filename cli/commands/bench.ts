import { type Command, InvalidArgumentError } from "commander";
import {
  addCompileOptions,
  addSearchOptions,
  type CompileFlags,
  type SearchFlags,
  splitOperands,
} from "../options.ts";

export interface BenchFlags extends CompileFlags, SearchFlags {
  readonly input?: string;
  readonly seconds: number;
  readonly cobc: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("bench")
    .summary("time a program in both tiers, and beside GnuCOBOL")
    .description(
      "Time a program in both tiers, and beside cobc if that is installed. The program is run many times " +
        "in the current folder, so give it copies of any files that it changes.",
    )
    .usage("[options] <files...> [-- <arguments...>]")
    .argument("<files...>", "COBOL sources and .cbo files");
  addSearchOptions(addCompileOptions(command))
    .option("--input <file>", "what each run reads as standard input; by default nothing")
    .option("--seconds <number>", "how long to go on repeating each way of running it", parseSeconds, 2)
    .option("--no-cobc", "leave GnuCOBOL out")
    .option("--json", "print the results as JSON")
    .action(async (operands: string[], flags: BenchFlags) => {
      const { files, args } = splitOperands(command, operands);
      await (await import("../bench/index.ts")).bench(files, args, flags);
    });
}

function parseSeconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 3600) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0 to 3600.");
}
