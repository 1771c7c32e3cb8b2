// Whatever is exported is a promise to users, so a change to these lists should be deliberate.

import { expect, it } from "vitest";
import * as index from "../../api/index.ts";
import * as node from "../../api/node.ts";
import * as vm from "../../api/vm.ts";

const VM = [
  "BytecodeError",
  "DataError",
  "MemoryFileSystem",
  "RuntimeError",
  "createRuntime",
  "disassemble",
  "driveScreen",
  "formatRuntimeError",
];
const COMPILER = ["CompileError", "check", "compile", "createCodec", "createDomain", "formatDiagnostics"];
const NODE = [
  "compileFile",
  "confinedFileSystem",
  "copybooksIn",
  "joinDomain",
  "processTerminal",
  "programsIn",
  "realFileSystem",
  "systemShell",
];

it.each([
  ["cbo/vm", vm, VM],
  ["cbo", index, [...VM, ...COMPILER]],
  ["cbo/node", node, [...VM, ...COMPILER, ...NODE]],
])("%s exports what it has promised", (_, exported, names) => {
  expect(Object.keys(exported).sort()).toEqual(names.toSorted());
});
