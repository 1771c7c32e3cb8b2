import { type Command, Option } from "commander";
import { DECIMAL_MARKS, type FileFlags, FORMS, ORGANIZATION_NAMES } from "../file/flags.ts";
import { addSourceOptions, collect } from "../options.ts";

const EXAMPLES = `
Examples:
  cbo file info customers.idx
  cbo file dump customers.idx customers.csv --copybook customer.cpy
  cbo file load customers.csv customers.idx --copybook customer.cpy --key C-ID
  cbo file load unloaded.dat customers.idx --program billing.cbl --select CUSTOMERS`;

export function register(program: Command): void {
  const file = program
    .command("file")
    .summary("inspect, dump and load data files")
    .description("Inspect data files, and convert them to and from flat files, CSV and JSON Lines.")
    .addHelpText("after", EXAMPLES);

  const info = file
    .command("info")
    .description("Show a data file's organisation, record lengths, keys and count, or how a .cbo was built.")
    .argument("<file>", "a data file or a .cbo");
  addLayoutOptions(info).action(async (name: string, flags: FileFlags) => {
    await (await import("../file/info.ts")).info(name, flags);
  });

  const dump = file
    .command("dump")
    .description("Write a data file's records as a flat file, lines of text, CSV or JSON Lines.")
    .argument("<file>", "the data file")
    .argument("[output]", "where to write; standard output by default");
  addLayoutOptions(addFormOptions(dump)).action(async (name: string, output: string | undefined, flags) => {
    await (await import("../file/dump.ts")).dump(name, output, flags);
  });

  const load = file
    .command("load")
    .description("Make a data file from a flat file, lines of text, CSV or JSON Lines: whole, or not at all.")
    .argument("<input>", "what to read")
    .argument("<file>", "the data file")
    .addOption(new Option("--replace", "replace the data file if it exists").conflicts("append"))
    .option("--append", "add to the data file if it exists");
  addFormOptions(load)
    .option("--text-encoding <name>", "the encoding of CSV or JSON Lines, if not UTF-8 or UTF-16")
    .option("--ignore-column <name>", "a column of the CSV to leave out; may be repeated", collect)
    .addOption(new Option("--decimal <mark>", "the decimal mark of numbers in CSV").choices(DECIMAL_MARKS));
  addLayoutOptions(load)
    .option("--key <key>", "the prime key: an item or POSITION:LENGTH, with + between parts")
    .option("--alternate-key <key>", "an alternate key, or KEY,duplicates; may be repeated", collect)
    .action(async (input: string, name: string, flags: FileFlags) => {
      await (await import("../file/load.ts")).load(input, name, flags);
    });
}

function addFormOptions(command: Command): Command {
  return command
    .addOption(new Option("--as <form>", "the form, if the extension does not tell it").choices(FORMS))
    .option("--separator <character>", 'what separates the cells of CSV, or "tab"')
    .option("--no-header", "the CSV has no row of column names");
}

function addLayoutOptions(command: Command): Command {
  command
    .option("--copybook <file>", "a copybook that describes the records")
    .addOption(
      new Option("--program <file>", "a source whose SELECT and FD describe the file").conflicts([
        "copybook",
        "organization",
        "recordLength",
        "key",
        "alternateKey",
      ]),
    )
    .option("--code-page <name>", "the EBCDIC code page of the records' items, such as cp037")
    .option("--select <name>", "which file of the program, if it has several")
    .option("--record <name>", "which record, if there are several")
    .addOption(
      new Option("--organization <name>", "the data file's organisation").choices(
        Object.values(ORGANIZATION_NAMES),
      ),
    )
    .option("--record-length <bytes>", "the length of the records, or MIN-MAX");
  return addSourceOptions(command);
}
