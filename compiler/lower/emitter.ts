import { ROUNDING_MODES, type RoundingMode } from "../../vm/bytecode/machine.ts";
import type {
  Handler,
  Instruction,
  NamedInstruction,
  Operand,
  ServiceDeclaration,
  Symbols,
} from "../../vm/bytecode/module.ts";
import {
  OPCODES,
  type Opcode,
  type OpcodeName,
  type OpcodeTable,
  type OperandKind,
} from "../../vm/bytecode/opcodes/index.ts";
import { NO_FORMAT, type NumericFormat, packFormat } from "../../vm/data/format.ts";
import type { Span } from "../diagnostics/index.ts";
import { limits } from "../limits.ts";

/** A place in the code, which may be jumped to before it is known. */
export class Label {
  position = -1;
  used = false;
}

/** Ends the lowering. A few lines can stand for code without end: an INITIALIZE sets each item of its record. */
export class TooMuchCode extends Error {
  constructor(readonly span: Span | undefined) {
    super();
  }
}

/** An operand that is known only once all the code has been emitted. */
type Late = () => number;

interface OperandTypes {
  count: number | Late;
  integer: number | bigint | Late;
  format: NumericFormat | undefined;
  rounding: RoundingMode;
  target: Label;
  targets: readonly Label[];
  storage: number;
  constant: number;
  external: number;
  name: string;
  service: ServiceDeclaration;
}

type TypesOf<Kinds extends readonly OperandKind[]> = { -readonly [K in keyof Kinds]: OperandTypes[Kinds[K]] };

export type OperandsOf<Name extends OpcodeName> = OpcodeTable[Name] extends {
  operands: infer Kinds extends readonly OperandKind[];
}
  ? TypesOf<Kinds>
  : [];

interface Pending {
  readonly opcode: Opcode;
  readonly operands: (Operand | Label | Late)[];
  /** The instruction is left out unless something leads to this label. */
  onlyFor?: Label;
}

/** Gives each distinct value a number, in order of first use. */
class Pool<T> {
  readonly values: T[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(key: string, value: T): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.values.push(value) - 1);
    return this.#numbers.get(key)!;
  }
}

export interface EmittedCode {
  readonly code: readonly Instruction[];
  readonly handlers: readonly Handler[];
  readonly names: readonly string[];
  readonly services: readonly ServiceDeclaration[];
  readonly symbols: Symbols;
  /** The instruction that a label has ended up at. */
  indexOf(label: Label): number;
}

const formatWords = new WeakMap<NumericFormat, number>();

function formatWord(format: NumericFormat | undefined): number {
  if (!format) return NO_FORMAT;
  if (!formatWords.has(format)) formatWords.set(format, packFormat(format));
  return formatWords.get(format)!;
}

/** Gathers the instructions of a module. The opcode table gives `emit` its types. */
export class Emitter {
  readonly #code: Pending[] = [];
  readonly #handlers: Record<keyof Handler, Label>[] = [];
  readonly #names = new Pool<string>();
  readonly #services = new Pool<ServiceDeclaration>();
  readonly #files = new Pool<string>();
  readonly #lines: Symbols["lines"][number][] = [];
  readonly #procedures: NamedInstruction[] = [];
  readonly #items: NamedInstruction[] = [];
  #span: Span | undefined;

  emit<Name extends OpcodeName>(name: Name, ...values: OperandsOf<Name>): void {
    const opcode = OPCODES[name];
    const kinds = opcode.operands;
    const isList = kinds[0] === "targets";
    // The array of arguments becomes the array of operands: instructions are the compiler's most common objects.
    const operands: unknown[] = isList ? [...(values[0] as readonly Label[])] : values;
    for (let position = 0; position < operands.length; position++) {
      operands[position] = this.#encode(isList ? "target" : kinds[position]!, operands[position]);
    }
    this.#code.push({ opcode, operands: operands as Pending["operands"] });
    if (this.#code.length > limits.instructions) throw new TooMuchCode(this.#span);
  }

  /** Puts a label here. The stacks must be empty, and only earlier code may jump to it. */
  bind(label: Label): void {
    label.position = this.#code.length;
  }

  /** Puts a label here that later code may jump to as well. */
  tick(label = new Label()): Label {
    this.bind(label);
    this.emit("Tick");
    return label;
  }

  /** Puts here the end of a range, which costs nothing unless a PERFORM names it. */
  endProcedure(label: Label): void {
    this.bind(label);
    this.#code.push({ opcode: OPCODES.EndProcedure, operands: [], onlyFor: label });
  }

  /** Sends the errors of a stretch of code to a tick. An inner stretch must be added before one around it. */
  addHandler(start: Label, end: Label, target: Label): void {
    this.#handlers.push({ start, end, target });
  }

  /** Says which line the next instructions come from. */
  markLine(span: Span): void {
    const { file, line } = span;
    this.#span = span;
    const entry = { at: this.#code.length, file: this.#files.numberOf(file, file), line };
    const last = this.#lines.at(-1);
    if (last?.at === entry.at) this.#lines.pop();
    else if (last?.file === entry.file && last.line === line) return;
    this.#lines.push(entry);
  }

  markProcedure(name: string): void {
    this.#procedures.push({ at: this.#code.length, name });
  }

  /** Says which item the next instruction is about, should it fail. */
  markItem(name: string): void {
    this.#items.push({ at: this.#code.length, name });
  }

  finish(): EmittedCode {
    const kept = this.#keptInstructions();
    const indices = new Int32Array(kept.length + 1);
    kept.forEach((isKept, position) => {
      indices[position + 1] = indices[position]! + Number(isKept);
    });

    const indexOf = (label: Label): number => {
      if (label.position < 0) throw new Error("a label is used but never bound");
      return indices[label.position]!;
    };
    const settle = (pending: Pending): Instruction => {
      const { opcode, operands } = pending;
      for (let position = 0; position < operands.length; position++) {
        const operand = operands[position]!;
        if (operand instanceof Label) operands[position] = indexOf(operand);
        else if (typeof operand === "function")
          operands[position] = opcode.operands[position] === "integer" ? BigInt(operand()) : operand();
      }
      return pending.onlyFor ? { opcode, operands: [] } : (pending as Instruction);
    };
    const moved = <T extends { at: number }>(entry: T): T => ({ ...entry, at: indices[entry.at]! });
    return {
      code: this.#code.filter((_, position) => kept[position]).map(settle),
      handlers: this.#handlers.map(({ start, end, target }) => ({
        start: indexOf(start),
        end: indexOf(end),
        target: indexOf(target),
      })),
      names: this.#names.values,
      services: this.#services.values,
      symbols: {
        files: this.#files.values,
        lines: this.#lines.map(moved),
        procedures: this.#procedures.map(moved),
        items: this.#items.map(moved),
      },
      indexOf,
    };
  }

  /** Leaves out the ends of ranges that nothing performs, and jumps to where control goes anyway. */
  #keptInstructions(): boolean[] {
    const kept = this.#code.map(({ onlyFor }) => onlyFor?.used ?? true);
    let nextKept = kept.length;
    for (let position = kept.length - 1; position >= 0; position--) {
      const { opcode, operands } = this.#code[position]!;
      const target = opcode.name === "Jump" ? (operands[0] as Label).position : -1;
      if (target > position && target <= nextKept) kept[position] = false;
      if (kept[position]) nextKept = position;
    }
    return kept;
  }

  #encode(kind: OperandKind, value: unknown): Operand | Label | Late {
    switch (kind) {
      case "integer":
        return typeof value === "number" ? BigInt(value) : (value as bigint | Late);
      case "format":
        return formatWord(value as NumericFormat | undefined);
      case "rounding":
        return ROUNDING_MODES.indexOf(value as RoundingMode);
      case "target":
        (value as Label).used = true;
        return value as Label;
      case "name":
        return this.#names.numberOf(value as string, value as string);
      case "service": {
        const { library, name, pops, pushes } = value as ServiceDeclaration;
        return this.#services.numberOf(`${library}.${name}(${pops})${pushes}`, {
          library,
          name,
          pops,
          pushes,
        });
      }
      default:
        return value as number | Late;
    }
  }
}
