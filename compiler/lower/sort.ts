// SORT, MERGE, RELEASE and RETURN. USING and GIVING are loops over the ordinary I-O statements, so files of
// every organisation take part, with their declaratives. A MERGE is a stable sort of its files, one by one.

import type { ServiceParameter } from "../../vm/bytecode/module.ts";
import { FileStatus } from "../../vm/data/file-status.ts";
import { NO_FORMAT, packFormat } from "../../vm/data/format.ts";
import { SORT_BLOCK_SIZE, SortBlock } from "../../vm/data/sort-blocks.ts";
import { encodeSortOrder, type SortOrder } from "../../vm/data/sort-order.ts";
import {
  type Area,
  type File,
  integerConstant,
  type Reference,
  type ReleaseStatement,
  type ReturnStatement,
  referenceTo,
  type SortStatement,
  type SortTableStatement,
} from "../semantics/model/index.ts";
import { pushAddress, pushLength, pushOccurrences, pushReference } from "./addresses.ts";
import { Label } from "./emitter.ts";
import { controlField } from "./files/connector.ts";
import { closeFile, moveRecord, openFile, readForSort, recordArea, writeForSort } from "./files/index.ts";
import type { Generator } from "./generator.ts";
import { move } from "./move.ts";
import { jumpIfInteger } from "./numbers/compare.ts";
import { addInteger, pushInteger, setInteger, storeInteger } from "./numbers/integers.ts";
import { lowerOutcomes } from "./statements.ts";
import { FLAG, INTEGER, itemAt, SMALL_INTEGER } from "./temporaries.ts";
import { pushBytes } from "./text.ts";
import { performRange } from "./transfers.ts";

/** The value of SORT-RETURN after a failure. A procedure that sets it so ends the sort. */
const SORT_FAILED = 16;

const SERVICES = {
  begin: ["target", "source"],
  release: ["target", "source", "integer"],
  endInput: ["target"],
  return: ["target", "target"],
  end: ["target"],
  sortTable: ["target", "source"],
} as const satisfies Record<string, readonly ServiceParameter[]>;

function callService(g: Generator, name: keyof typeof SERVICES): void {
  g.emit("Service", {
    library: "sort",
    name,
    pops: SERVICES[name],
    pushes: name === "return" ? ["integer"] : [],
  });
}

function sortBlock(g: Generator, file: File): Area {
  return g.module.memo("sort block", file, () => ({
    kind: "working",
    name: `sort file ${file.name}`,
    size: SORT_BLOCK_SIZE,
    program: file.program,
    records: [],
  }));
}

function pushSortBlock(g: Generator, file: File): void {
  pushReference(g, itemAt(sortBlock(g, file), 0, SORT_BLOCK_SIZE));
}

const returnedLength = (g: Generator, file: File): Reference =>
  itemAt(sortBlock(g, file), SortBlock.recordLength, SMALL_INTEGER);

const isFixed = (file: File): boolean => file.minimumLength === file.maximumLength;

/** The register exists only in a program that names it. */
function sortReturn(g: Generator): Reference | undefined {
  const register = g.program.registers.get("SORT-RETURN");
  return register && referenceTo(register, register.span);
}

function setSortReturn(g: Generator, value: number): void {
  const register = sortReturn(g);
  if (register) setInteger(g, register, value);
}

function jumpIfStopped(g: Generator, target: Label): void {
  const register = sortReturn(g);
  if (!register) return;
  pushInteger(g, register);
  jumpIfInteger(g, "=", SORT_FAILED, target);
}

/** `base` is the offset from which those of the keys count. */
function pushOrder(
  g: Generator,
  { keys, collatingSequence: alphabet }: SortStatement | SortTableStatement,
  base: number,
  subject: Pick<SortOrder, "name" | "minimumLength" | "maximumLength">,
): void {
  const order: SortOrder = {
    name: subject.name,
    minimumLength: subject.minimumLength,
    maximumLength: subject.maximumLength,
    keys: keys.map(({ item, order }) => ({
      offset: item.offset - base,
      length: item.size,
      format: item.format ? packFormat(item.format) : NO_FORMAT,
      descending: order === "descending",
    })),
    ranks: alphabet && !alphabet.native ? [...alphabet.ranks] : undefined,
  };
  pushBytes(g, encodeSortOrder(order));
}

export function lowerSort(g: Generator, statement: SortStatement): void {
  const { file, using, inputProcedure, giving, outputProcedure } = statement;
  const failed = new Label();
  const done = new Label();
  setSortReturn(g, 0);
  pushSortBlock(g, file);
  pushOrder(g, statement, 0, file);
  callService(g, "begin");

  if (inputProcedure) performRange(g, inputProcedure);
  for (const input of using) lowerUsing(g, file, input, failed);
  jumpIfStopped(g, done);
  pushSortBlock(g, file);
  callService(g, "endInput");

  if (outputProcedure) performRange(g, outputProcedure);
  else lowerGiving(g, file, giving, failed);
  g.emit("Jump", done);
  g.code.bind(failed);
  setSortReturn(g, SORT_FAILED);
  g.code.bind(done);
  pushSortBlock(g, file);
  callService(g, "end");
}

/** A FILE STATUS keeps a failure from ending the run only if the program can tell that the sort failed. */
const handlingOf = (g: Generator, afterFailure: Label) => ({ implicit: !sortReturn(g), afterFailure });

function lowerUsing(g: Generator, sortFile: File, input: File, failed: Label): void {
  const ended = new Label();
  const lastStatus = g.temporaries.variable(SMALL_INTEGER);
  openFile(g, { file: input, mode: "input" }, handlingOf(g, failed));
  const next = g.code.tick();
  const length = readForSort(g, input, ended);
  transfer(g, input, length, sortFile);
  emitRelease(g, sortFile, () => pushFittedLength(g, length, sortFile));
  g.emit("Jump", next);

  g.code.bind(ended);
  move(g, controlField(g, input, "status"), lastStatus);
  closeFile(g, { file: input }, handlingOf(g, failed));
  pushInteger(g, lastStatus);
  jumpIfInteger(g, "<>", FileStatus.atEnd, failed);
}

function lowerGiving(g: Generator, sortFile: File, outputs: readonly File[], failed: Label): void {
  const complete = g.temporaries.variable(FLAG);
  const count = g.temporaries.variable(INTEGER);
  const length = returnedLength(g, sortFile);
  const ended = new Label();
  const closing = new Label();
  // Where closing starts when that file cannot be opened.
  const unopened = outputs.map(() => new Label());
  setInteger(g, complete, 0);
  setInteger(g, count, 0);
  for (const [index, file] of outputs.entries()) {
    openFile(g, { file, mode: "output" }, handlingOf(g, unopened[index]!));
  }

  const next = g.code.tick();
  emitReturn(g, sortFile, ended);
  if (outputs.some(({ organization }) => organization === "relative")) addInteger(g, count, 1);
  for (const file of outputs) {
    transfer(g, sortFile, length, file);
    if (file.organization === "relative") move(g, count, controlField(g, file, "recordNumber"));
    writeForSort(g, file, () => pushFittedLength(g, length, file), closing);
  }
  g.emit("Jump", next);

  g.code.bind(ended);
  setInteger(g, complete, 1);
  g.code.bind(closing);
  for (const [index, file] of [...outputs.entries()].reverse()) {
    const unclosed = new Label();
    closeFile(g, { file }, handlingOf(g, unclosed));
    g.emit("Jump", unopened[index]!);
    g.code.bind(unclosed);
    setInteger(g, complete, 0);
    g.code.bind(unopened[index]!);
  }
  pushInteger(g, complete);
  jumpIfInteger(g, "=", 0, failed);
}

/** Pushes the length nearest to a record's own that a file allows. */
function pushFittedLength(g: Generator, length: Reference, file: File): void {
  g.emit("Integer", file.maximumLength);
  if (isFixed(file)) return;
  pushInteger(g, length);
  g.emit("Minimum");
  g.emit("Integer", file.minimumLength);
  g.emit("Maximum");
}

/** Moves a record from one file's area to another's, cut or padded with spaces. */
function transfer(g: Generator, from: File, length: Reference, to: File): void {
  pushAddress(g, recordArea(from));
  pushInteger(g, length);
  if (to.sort) {
    // A key may lie past the end of a short record, and must not hold what an earlier one left there.
    pushReference(g, recordArea(to));
  } else {
    pushAddress(g, recordArea(to));
    pushFittedLength(g, length, to);
  }
  g.emit("MoveText");
}

export function lowerRelease(g: Generator, { file, record, from }: ReleaseStatement): void {
  if (from) move(g, from, record);
  emitRelease(g, file, () => {
    if (isFixed(file)) g.emit("Integer", file.maximumLength);
    else if (file.lengthItem) pushInteger(g, file.lengthItem);
    else pushLength(g, record);
  });
}

function emitRelease(g: Generator, file: File, pushRecordLength: () => void): void {
  const done = new Label();
  const pushOperands = (): void => {
    pushSortBlock(g, file);
    pushReference(g, recordArea(file));
    pushRecordLength();
  };
  pushOperands();
  g.emit("ReleaseRecord");
  jumpIfInteger(g, "<>", 0, done);
  pushOperands();
  callService(g, "release");
  g.code.bind(done);
}

export function lowerReturn(g: Generator, { file, into, atEnd, notAtEnd }: ReturnStatement): void {
  const ended = new Label();
  const length = returnedLength(g, file);
  jumpIfStopped(g, ended);
  emitReturn(g, file, ended);
  if (file.lengthItem) {
    pushInteger(g, length);
    storeInteger(g, file.lengthItem);
  }
  if (into) moveRecord(g, file, length, into);
  lowerOutcomes(g, ended, atEnd, notAtEnd);
}

function emitReturn(g: Generator, file: File, ended: Label): void {
  const done = new Label();
  const pushOperands = (): void => {
    pushSortBlock(g, file);
    pushReference(g, recordArea(file));
  };
  pushOperands();
  g.emit("ReturnRecord");
  jumpIfInteger(g, "<>", 0, done);
  pushOperands();
  callService(g, "return");
  jumpIfInteger(g, "=", 0, ended);
  g.code.bind(done);
}

export function lowerSortTable(g: Generator, statement: SortTableStatement): void {
  const { table, subscripts, span } = statement;
  const { name = "FILLER", offset, size } = table;
  pushAddress(g, { ...referenceTo(table, span), subscripts: [...subscripts, integerConstant(1, span)] });
  pushOccurrences(g, table);
  g.emit("Integer", size);
  g.emit("Multiply");
  pushOrder(g, statement, offset, { name, minimumLength: size, maximumLength: size });
  callService(g, "sortTable");
}
