import { type Charset, decodeLatin1 } from "../data/charset.ts";
import { findCharset } from "../data/code-pages.ts";
import { isDecimalFloat, unpackFormat } from "../data/format.ts";
import { ROUNDING_MODES } from "./machine.ts";
import { type Instruction, type Module, type Operand, operandKinds, storageSize } from "./module.ts";
import type { OperandKind } from "./opcodes/index.ts";

const SHOWN_CONSTANT_BYTES = 32;

/** A module as text: an instruction a line, under the programs, procedures and source lines it has. */
export function disassemble(module: Module): string {
  const { options, symbols } = module;
  const headings = new Map<number, string[]>();
  const head = (at: number, text: string): void => {
    headings.set(at, [...(headings.get(at) ?? []), text]);
  };
  for (const { entry, name } of module.programs) head(entry, `\nprogram ${name}`);
  for (const { at, name } of symbols?.procedures ?? []) head(at, `${name}:`);
  for (const { at, file, line } of symbols?.lines ?? []) head(at, `  ; ${symbols?.files[file]}:${line}`);
  const items = new Map(symbols?.items.map(({ at, name }) => [at, name]));
  const charset = findCharset(options.charset);

  const lines = [
    `; cbo ${options.compilerVersion}, dialect ${options.dialect}, character set ${options.charset}`,
    `; ${module.code.length} instructions, ${storageSize(module)} bytes of storage`,
  ];
  module.code.forEach((instruction, index) => {
    const operands = operandKinds(instruction).map((kind, position) =>
      describeOperand(module, kind, instruction.operands[position]!),
    );
    const note = items.get(index) ?? constantText(module, charset, instruction, module.code[index + 1]);
    const text = `${String(index).padStart(7)}  ${instruction.opcode.name.padEnd(18)} ${operands.join(", ")}`;
    lines.push(...(headings.get(index) ?? []), note === undefined ? text.trimEnd() : `${text}  ; ${note}`);
  });
  return `${lines.join("\n")}\n`;
}

function describeOperand(module: Module, kind: OperandKind, operand: Operand): string {
  const index = Number(operand);
  switch (kind) {
    case "format":
      return describeFormat(index);
    case "rounding":
      return ROUNDING_MODES[index]!;
    case "target":
      return `-> ${operand}`;
    case "storage":
    case "constant":
      return `@${operand}`;
    case "external":
      return module.externals[index]!.name;
    case "name":
      return JSON.stringify(module.names[index]);
    case "service":
      return `${module.services[index]!.library}.${module.services[index]!.name}`;
    default:
      return `${operand}`;
  }
}

/** As in "packed s9.2": the usage, a sign, the digits and the scale. */
function describeFormat(word: number): string {
  const format = unpackFormat(word);
  if (!format) return "text";
  if (format.usage === "float") return `${isDecimalFloat(format) ? "decimal" : "float"}${format.size * 8}`;
  const usage = format.usage === "binary" ? `binary${format.size * 8}` : format.usage;
  const picture = `${format.signed ? "s" : "u"}${format.digits}${format.scale === 0 ? "" : `.${format.scale}`}`;
  const flags = (["signLeading", "signSeparate", "littleEndian", "fullRange", "signless"] as const).filter(
    (flag) => format[flag],
  );
  return [usage, picture, ...flags].join(" ");
}

/** The text of a constant whose length the next instruction gives. */
function constantText(
  module: Module,
  charset: Charset | undefined,
  instruction: Instruction,
  next: Instruction | undefined,
): string | undefined {
  if (!charset || instruction.opcode.name !== "Constant" || next?.opcode.name !== "Integer") return undefined;
  const start = Number(instruction.operands[0]);
  const length = Number(next.operands[0]);
  const shown = module.constants.subarray(start, start + Math.min(length, SHOWN_CONSTANT_BYTES));
  const text = decodeLatin1(shown, charset).replace(/[^ -~]/g, "·");
  return `"${text}"${length > SHOWN_CONSTANT_BYTES ? "..." : ""}`;
}
