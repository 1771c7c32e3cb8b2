// JSON Lines: an object a line, with an object for each group and an array for each table.
// Decimals are strings, and bytes are {"#hex": "C1C2"}.

import { type Cell, fromHex, nameOf, type Path, type Table, toHex } from "./columns.ts";
import { type DataRecord, failureOf, RecordError } from "./data-file.ts";
import type { TextInput } from "./text-input.ts";
import { warnOfMissing } from "./warnings.ts";

const HEX = "#hex";
const LONGEST_LINE = 256 * 1024 * 1024;
const DEEPEST_PATH = 100;

/** A string, or a number that is a value. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?=\s*[,\]}])/g;

type Container = Record<string | number, unknown>;

export function jsonLine(table: Table, record: DataRecord): string {
  const root: Container = Object.create(null);
  for (const [index, cell] of table.cellsOf(record).entries()) {
    if (cell === undefined) continue;
    const { path } = table.columns[index]!;
    let container = root;
    for (let depth = 0; depth < path.length - 1; depth++) {
      container[path[depth]!] ??= typeof path[depth + 1] === "number" ? [] : Object.create(null);
      container = container[path[depth]!] as Container;
    }
    container[path.at(-1)!] = cell instanceof Uint8Array ? { [HEX]: toHex(cell) } : cell;
  }
  return `${JSON.stringify(root)}\n`;
}

export async function* readJsonLines(input: TextInput, table: Table): AsyncGenerator<DataRecord> {
  const given = new Set<number>();
  let number = 1;
  try {
    for await (const line of linesOf(input)) {
      if (line.trim() !== "") {
        const cells: Cell[] = [];
        gather(parseObject(line), [], table, cells);
        cells.forEach((_, index) => void given.add(index));
        yield table.recordOf(cells, `line ${number}`);
      }
      number++;
    }
  } catch (cause) {
    throw failureOf(`${input.name}, line ${number}`, cause);
  }
  if (given.size > 0) warnOfMissing(input.name, table, given);
}

async function* linesOf(input: TextInput): AsyncGenerator<string> {
  let rest = "";
  let afterReturn = false;
  for await (const piece of input.pieces()) {
    const lines = piece.slice(afterReturn && piece.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = piece.endsWith("\r");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
    if (rest.length > LONGEST_LINE) throw new RecordError(`it is longer than ${LONGEST_LINE} characters`);
  }
  yield rest;
}

/** Numbers are quoted before they are parsed, as binary floating point would change their digits. */
function parseObject(line: string): unknown {
  const problem = "it is not one whole JSON object";
  if (!line.trimStart().startsWith("{")) throw new RecordError(problem);
  try {
    return JSON.parse(line.replace(TOKEN, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  } catch {
    throw new RecordError(problem);
  }
}

function gather(value: unknown, path: Path, table: Table, cells: Cell[]): void {
  const isObject = typeof value === "object" && value !== null;
  if (isObject && !(HEX in value)) {
    if (path.length > DEEPEST_PATH) throw new RecordError("it is nested too deeply");
    const members = Array.isArray(value) ? value.entries() : Object.entries(value);
    for (const [step, member] of members) gather(member, [...path, step], table, cells);
    return;
  }
  const name = nameOf(path, true);
  const index = table.find(name);
  // The entries of a table that have nothing to show are null.
  if (index === undefined && value === null && typeof path.at(-1) === "number") return;
  if (index === undefined) throw new RecordError(`"${name}" is no elementary item of the record`);
  if (index in cells) throw new RecordError(`${name} is given twice`);
  if (typeof value === "boolean")
    throw new RecordError(`${name}: expected a string or a number, not ${value}`);
  cells[index] = isObject ? fromHex(`${(value as Container)[HEX]}`) : ((value as string | null) ?? undefined);
}
