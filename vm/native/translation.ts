import { FRAME_SIZE } from "../bytecode/machine.ts";
import type { Instruction } from "../bytecode/module.ts";
import type { OpcodeName } from "../bytecode/opcodes/index.ts";
import type { Machine } from "../machine.ts";
import { Assembler } from "./assembler.ts";
import { Bases } from "./bases.ts";
import { factsOf, type PlacedRecord } from "./facts.ts";
import { Fields } from "./fields.ts";
import type { Field } from "./promotion.ts";
import type { Block, Context, Edge } from "./region.ts";
import { ValueStack } from "./values.ts";
import { I32 } from "./wasm.ts";

/** Emits one instruction. */
export type Rule = (t: Translation, instruction: Instruction) => void;
export type Rules = { readonly [Name in OpcodeName]?: Rule };

/** What one translation of a region has learnt for the next. */
export interface Plan {
  readonly promoted: readonly Field[];
  /** Whether the region may count on bases staying as they are now. */
  readonly speculates: boolean;
}

/** The state of translating a region, which every rule takes first, as `t`. */
export class Translation {
  readonly machine: Machine;
  readonly wasm = new Assembler();
  readonly stack = new ValueStack(this.wasm);
  readonly fields: Fields;
  readonly bases: Bases;
  /** The locals for registers. `frame` is the one that the region was entered with. */
  readonly locals = {
    fuel: this.wasm.local(I32),
    frame: this.wasm.local(I32),
    exit: this.wasm.local(I32),
  };
  /** The label of the code that every way out goes through. */
  readonly epilogue = {};
  /** What the registers are to hold after each way out. */
  readonly exits: Exit[] = [];
  block!: Block;
  /** The instruction that is being translated. */
  index = 0;
  /** How many decimals are on their stack. */
  decimals = 0;
  /** Those of the block that no instruction has taken yet. */
  edges: Edge[] = [];

  constructor(machine: Machine, plan: Plan) {
    this.machine = machine;
    this.fields = new Fields(
      this.wasm,
      this.stack,
      plan.promoted,
      (address) => this.recordAt(address)?.escapes ?? true,
    );
    this.bases = new Bases(this, plan.speculates);
  }

  get context(): Context {
    return this.block.context;
  }

  /** An operand of the instruction, as it is in linked code. */
  operand(position: number): number {
    const { linked } = this.context;
    const { opcode, operands } = linked.module.code[this.index]!;
    return linked.relocate(opcode.operands[position]!, operands[position] as number);
  }

  recordAt(address: number): PlacedRecord | undefined {
    for (const linked of this.machine.linker.modules) {
      const record = factsOf(linked).recordAt(address);
      if (record) return record;
    }
    return undefined;
  }

  /** Goes back to the interpreter, which will carry out the instruction with the stack as it is now. */
  leave(): void {
    this.leaveTo(this.context, this.index, { sp: this.stack.spill() });
  }

  /** Pops a condition, and leaves the instruction to the interpreter if it holds. */
  leaveIf(): void {
    this.wasm.when(() => this.leave());
  }

  leaveTo({ linked, depth }: Context, index: number, state: Pick<Exit, "sp" | "pending"> = {}): void {
    this.wasm.i32(this.exits.length).set(this.locals.exit).branch(this.epilogue);
    this.exits.push({ pc: linked.addressOf(index), frames: depth * FRAME_SIZE, ...state });
  }

  /** Follows the next edge of the block. */
  follow(): void {
    const { to, leaves } = this.edges.shift()!;
    if (leaves) this.leaveTo(to.context, to.start);
    else this.wasm.branch(to);
  }

  /** Pops a condition, and follows the next edge if it holds. */
  followIf(): void {
    this.wasm.when(() => this.follow());
  }
}

export interface Exit {
  readonly pc: number;
  /** Missing when the stack is empty. */
  readonly sp?: number;
  /** The bytes of frames that have been pushed. */
  readonly frames: number;
  /** A service waits or has failed. */
  readonly pending?: boolean;
}
