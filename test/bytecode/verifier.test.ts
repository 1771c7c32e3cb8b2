import { expect, test } from "vitest";
import { compile } from "../../api/index.ts";
import { readModule } from "../../vm/bytecode/file.ts";
import { OPCODES } from "../../vm/bytecode/opcodes/index.ts";
import { verify } from "../../vm/bytecode/verifier.ts";
import { machineInteger, packFormat } from "../../vm/data/format.ts";
import { program } from "../support/run.ts";

const compiled = readModule(compile(program("01 N PIC 9.", "CONTINUE.")).bytecode);
const BINARY = packFormat(machineInteger(4));
const END = [["Integer", 0n], ["Return"]];

function moduleOf(instructions) {
  const code = [["Tick"], ...instructions].map(([name, ...operands]) => ({
    opcode: OPCODES[name],
    operands,
  }));
  return { ...compiled, code, handlers: [], programs: [{ ...compiled.programs[0], entry: 0, cancel: 0 }] };
}

test("sound code is accepted", () => {
  expect(() => verify(moduleOf([["Storage", 0], ["LoadBinary", BINARY], ["Return"]]))).not.toThrow();
});

test.each([
  ["runs off the end", [["Integer", 0n], ["Drop"]]],
  ["finds no integer", [["Add"], ...END]],
  ["finds no address", [["Integer", 0n], ["LoadBinary", BINARY], ["Return"]]],
  ["finds no decimal", [["DecimalNegate"], ...END]],
  ["leaves values on the stack", [["Integer", 1n], ...END]],
  ["is reached with values on the stack", [["Integer", 1n], ["Tick"], ["Return"]]],
  ["must lead to a Tick", [["Integer", 1n], ["Drop"], ["Jump", 1]]],
  ["must lead to a EndProcedure", [["Perform", 0, 0], ...END]],
  ["target operand out of range", [["Jump", 9]]],
  ["storage operand out of range", [["Storage", 1e6], ["LoadBinary", BINARY], ["Return"]]],
  ["format that does not suit it", [["Storage", 0], ["LoadPacked", BINARY], ["Return"]]],
  ["overflows the stack", [...Array(2000).fill(["Integer", 1n]), ["Return"]]],
])("code is refused: %s", (reason, instructions) => {
  expect(() => verify(moduleOf(instructions))).toThrow(reason);
});
