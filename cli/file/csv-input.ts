import { Readable } from "node:stream";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseWhole } from "csv-parse/sync";
import { CommandError } from "../output.ts";
import type { Cell, Table } from "./columns.ts";
import { chosenSeparator, unspellCell } from "./csv-cells.ts";
import { type DataRecord, failureOf, RecordError } from "./data-file.ts";
import type { FileFlags } from "./flags.ts";
import { NumberReader } from "./numbers.ts";
import type { TextInput } from "./text-input.ts";
import { warnOfMissing } from "./warnings.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** How many lines of titles may come before the header. */
const TITLE_LINES = 50;
const LONGEST_ROW = 256 * 1024 * 1024;

/** Where the rows start, and which column each of their cells belongs to. */
interface Heading {
  readonly separator: string;
  readonly skippedLines: number;
  readonly skippedText: number;
  /** Undefined under an empty heading. */
  readonly columns: readonly (number | undefined)[];
  /** The places of the cells that are left out. */
  readonly ignored?: ReadonlySet<number>;
}

interface NumberedRow {
  readonly row: string[];
  /** The line that it starts on. */
  readonly start: number;
}

const dialect = (separator: string): Options => ({
  delimiter: separator,
  record_delimiter: ["\r\n", "\n", "\r"],
  trim: true,
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: LONGEST_ROW,
});

export async function* readCsv(input: TextInput, table: Table, flags: FileFlags): AsyncGenerator<DataRecord> {
  const pieces = input.pieces();
  const start = await readStart(pieces);
  const heading = findHeading(input.name, start, table, flags);
  warnOfMissing(input.name, table, new Set(heading.columns));
  const numbers = new NumberReader(flags.decimal, heading.separator);
  const text = Readable.from(following(start.slice(heading.skippedText), pieces));
  // The parser runs ahead of the rows that are taken from it, and its failure is at the line that it has reached.
  let parsedTo = heading.skippedLines + 1;
  const numbered = (parsed: unknown): NumberedRow => {
    const { record: row, raw } = parsed as { record: string[]; raw: string };
    const start = parsedTo;
    parsedTo += raw.match(/\r\n?|\n/g)?.length ?? 1;
    return { row, start };
  };
  const parser = text.pipe(parse({ ...dialect(heading.separator), raw: true, on_record: numbered as never }));
  text.on("error", (error) => parser.destroy(error));

  let line = parsedTo;
  try {
    for await (const { row, start } of parser as AsyncIterable<NumberedRow>) {
      line = start;
      const isEmpty = row.every((cell) => cell === "");
      if (!isEmpty) yield table.recordOf(cellsOf(row, heading, table, numbers), `line ${line}`);
    }
  } catch (cause) {
    if (cause instanceof CsvError) throw failureOf(`${input.name}, line ${parsedTo}`, malformed(cause));
    throw failureOf(`${input.name}, line ${line}`, cause);
  } finally {
    text.destroy();
  }
}

function malformed({ code, message }: CsvError): RecordError {
  return new RecordError(
    code === "CSV_QUOTE_NOT_CLOSED" ? "a quotation mark is never closed" : message.split(":")[0],
  );
}

async function readStart(pieces: AsyncIterator<string>): Promise<string> {
  let start = "";
  for (let breaks = 0; breaks <= TITLE_LINES && start.length < LONGEST_ROW; ) {
    const { done, value } = await pieces.next();
    if (done) break;
    start += value;
    breaks += value.match(/\r\n?|\n/g)?.length ?? 0;
  }
  return start;
}

async function* following(start: string, rest: AsyncIterable<string>): AsyncGenerator<string> {
  yield start;
  yield* rest;
}

function cellsIn(line: string, separator: string): string[] {
  try {
    return parseWhole(line, dialect(separator))[0] ?? [];
  } catch {
    return [];
  }
}

/** The header is the first line that names the most columns, with the separator that makes it do so. */
function findHeading(name: string, start: string, table: Table, flags: FileFlags): Heading {
  const chosen = chosenSeparator(flags);
  const separators = chosen === undefined ? SEPARATORS : [chosen];
  const lines = start.split(/(?<=\n|\r(?!\n))/, TITLE_LINES);
  if (flags.header === false) return withoutHeader(lines, separators, table);

  const candidates = lines.flatMap((line, index) =>
    separators.map((separator) => {
      const cells = cellsIn(line, separator);
      return {
        index,
        separator,
        cells,
        known: cells.filter((cell) => table.find(cell) !== undefined).length,
      };
    }),
  );
  const { index, separator, cells, known } = candidates.reduce((best, next) =>
    next.known > best.known ? next : best,
  );
  const names = table.columns.filter(({ filler }) => !filler).map((column) => column.name);
  const expected = `the items are ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;
  if (known === 0)
    throw new CommandError(`${name}: no line names the columns, and --no-header is not given; ${expected}`);

  const unwanted = flags.ignoreColumn?.map((heading) => heading.toUpperCase()) ?? [];
  const ignored = new Set([...cells.keys()].filter((at) => unwanted.includes(cells[at]!.toUpperCase())));
  const columns = cells.map((cell, at) => (ignored.has(at) ? undefined : table.find(cell)));
  const unknown = `is no item of the record, and --ignore-column does not name it; ${expected}`;
  const seen = new Set<number | undefined>();
  for (const [at, cell] of cells.entries()) {
    if (cell === "" || ignored.has(at)) continue;
    const problem = columns[at] === undefined ? unknown : "comes twice";
    if (columns[at] === undefined || seen.has(columns[at])) {
      throw new CommandError(`${name}, line ${index + 1}: the column "${cell}" ${problem}`);
    }
    seen.add(columns[at]);
  }
  const skippedText = lines.slice(0, index + 1).join("").length;
  return { separator, skippedLines: index + 1, skippedText, columns, ignored };
}

/** The cells are all the columns in order, or else all but FILLER, or else only the named items. */
function withoutHeader(lines: readonly string[], separators: readonly string[], table: Table): Heading {
  const first = lines.find((line) => line.trim() !== "") ?? "";
  const count = (separator: string): number => cellsIn(first, separator).length;
  const all = [...table.columns.keys()];
  const named = all.filter((index) => !table.columns[index]!.filler);
  const items = named.filter((index) => table.columns[index]!.item);
  for (const columns of [items, named, all]) {
    const separator = separators.find((candidate) => count(candidate) === columns.length);
    if (separator !== undefined) return { separator, skippedLines: 0, skippedText: 0, columns };
  }
  return { separator: separators[0]!, skippedLines: 0, skippedText: 0, columns: items };
}

function cellsOf(
  row: readonly string[],
  { columns, ignored }: Heading,
  table: Table,
  numbers: NumberReader,
): Cell[] {
  const needed = columns.findLastIndex((column) => column !== undefined) + 1;
  if (row.length < needed) throw new RecordError(`it has ${row.length} of the ${needed} cells of a row`);
  if (columns.every((column, at) => column === undefined || table.find(row[at]!) === column)) {
    throw new RecordError("the header comes a second time");
  }
  const cells: Cell[] = [];
  for (const [at, text] of row.entries()) {
    if (text === "" || ignored?.has(at)) continue;
    const index = columns[at];
    if (index === undefined) throw new RecordError(`cell ${at + 1}, "${text}", is under no heading`);
    const { name, kind } = table.columns[index]!;
    try {
      const cell = unspellCell(text);
      cells[index] =
        typeof cell !== "string" || kind === "text" ? cell : numbers.read(cell, kind === "float");
    } catch (error) {
      throw error instanceof RecordError ? new RecordError(`${name}: ${error.message}`) : error;
    }
  }
  return cells;
}
