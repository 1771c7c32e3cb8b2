// The encoding of instructions: an opcode byte, then each operand as a LEB128 number.

import { type ByteReader, type ByteWriter, malformed } from "./bytes.ts";
import { type Instruction, type Operand, operandKinds } from "./module.ts";
import { OPCODES_BY_CODE, type OperandKind } from "./opcodes/index.ts";
import type { Schema } from "./schema.ts";

// A program has few formats and uses each often, so a format word is spelt out only where it is first
// used, after the index that it takes. A target is written as its distance in instructions.

function writeCode(writer: ByteWriter, code: readonly Instruction[]): void {
  const formats = new Map<number, number>();
  const writeFormat = (word: number): void => {
    writer.unsigned(formats.get(word) ?? formats.size);
    if (formats.has(word)) return;
    formats.set(word, formats.size);
    writer.signed(word);
  };

  writer.unsigned(code.length);
  code.forEach((instruction, index) => {
    writer.byte(instruction.opcode.code);
    if (instruction.opcode.operands[0] === "targets") writer.unsigned(instruction.operands.length);
    operandKinds(instruction).forEach((kind, position) => {
      const operand = instruction.operands[position]!;
      if (typeof operand === "bigint") writer.long(operand);
      else if (kind === "target") writer.signed(operand - index);
      else if (kind === "format") writeFormat(operand);
      else writer.unsigned(operand);
    });
  });
}

function readCode(reader: ByteReader): Instruction[] {
  const code: Instruction[] = [];
  const formats: number[] = [];
  const readOperand = (kind: OperandKind): Operand => {
    if (kind === "integer") return reader.long();
    if (kind === "target") return code.length + reader.signed();
    const value = reader.unsigned();
    if (kind !== "format") return value;
    if (value > formats.length) throw malformed("a format is used before it is given");
    if (value === formats.length) formats.push(reader.signed());
    return formats[value]!;
  };

  for (let count = reader.unsigned(); count > 0; count--) {
    const byte = reader.byte();
    const opcode = OPCODES_BY_CODE.get(byte);
    if (!opcode) throw malformed(`opcode ${byte} is unknown; a newer cbo may have built it`);
    const operands: Operand[] = [];
    for (const kind of opcode.operands) {
      if (kind !== "targets") operands.push(readOperand(kind));
      else for (let left = reader.unsigned(); left > 0; left--) operands.push(readOperand("target"));
    }
    code.push({ opcode, operands });
  }
  return code;
}

export const codeSchema: Schema<readonly Instruction[]> = { write: writeCode, read: readCode };
