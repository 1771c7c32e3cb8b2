import type { Instruction } from "../bytecode/module.ts";
import type { OpcodeName } from "../bytecode/opcodes/index.ts";
import type { Machine } from "../machine.ts";
import { Assembler } from "./assembler.ts";
import { Bases } from "./bases.ts";
import { type ExitState, Exits } from "./exits.ts";
import { factsOf, type PlacedRecord } from "./facts.ts";
import { Fields } from "./fields.ts";
import type { ModuleWriter } from "./module-writer.ts";
import type { Promotion } from "./promotion.ts";
import type { Block, Context, Edge } from "./region.ts";
import { ValueStack } from "./values.ts";
import { I32 } from "./wasm.ts";

/** Emits one instruction. */
export type Rule = (t: Translation, instruction: Instruction) => void;
export type Rules = { readonly [Name in OpcodeName]?: Rule };

/** What one translation of a region has learnt for the next. */
export interface Plan {
  readonly promotions: readonly Promotion[];
  /** Whether the region may count on bases staying as they are now. */
  readonly speculates: boolean;
  /** Whether kernels are copied into its loops. */
  readonly inlines: boolean;
}

/** The state of translating a region, which every rule takes first, as `t`. */
export class Translation {
  readonly machine: Machine;
  readonly plan: Plan;
  readonly wasm: Assembler;
  readonly stack: ValueStack;
  readonly fields: Fields;
  readonly bases: Bases;
  readonly exits: Exits;
  /** The locals for registers. `frame` is the one that the region was entered with. */
  readonly locals: { readonly fuel: number; readonly frame: number };
  block!: Block;
  /** The instruction that is being translated. */
  index = 0;
  /** An instruction with empty stacks, since which nothing has been changed. */
  restart: number | undefined;
  /** How many decimals are on their stack. */
  decimals = 0;
  /** Those of the block that no instruction has taken yet. */
  edges: Edge[] = [];

  constructor(machine: Machine, module: ModuleWriter, plan: Plan) {
    const escapes = (address: number): boolean => this.recordAt(address)?.escapes ?? true;
    this.machine = machine;
    this.plan = plan;
    this.wasm = new Assembler(module);
    this.locals = { fuel: this.wasm.local(I32), frame: this.wasm.local(I32) };
    this.stack = new ValueStack(this.wasm);
    this.fields = new Fields(this.wasm, this.stack, plan.promotions, escapes);
    this.bases = new Bases(this, plan.speculates);
    this.exits = new Exits(this.wasm);
  }

  get context(): Context {
    return this.block.context;
  }

  /** An operand of the instruction, as it is in linked code. */
  operand(position: number): number {
    const { linked } = this.block.context;
    const { opcode, operands } = linked.module.code[this.index]!;
    return linked.relocate(opcode.operands[position]!, operands[position] as number);
  }

  /** An instruction that comes so far after this one. */
  ahead(distance: number): Instruction | undefined {
    return this.block.context.linked.module.code[this.index + distance];
  }

  recordAt(address: number): PlacedRecord | undefined {
    for (const linked of this.machine.linker.modules) {
      const record = factsOf(linked).recordAt(address);
      if (record) return record;
    }
    return undefined;
  }

  /** Goes back to the interpreter, which will carry out the instruction. */
  leave(): void {
    if (this.restart !== undefined) this.leaveTo(this.context, this.restart);
    else this.leaveTo(this.context, this.index, { sp: this.stack.spill() });
  }

  /** Pops a condition, and leaves the instruction to the interpreter if it holds. */
  leaveIf(): void {
    this.wasm.when(() => this.leave());
  }

  leaveTo({ linked, depth }: Context, index: number, state?: ExitState): void {
    this.fields.noteChanges();
    this.exits.take(linked.addressOf(index), depth, state);
  }

  /** Follows the next edge of the block. */
  follow(): void {
    const { to, leaves } = this.edges.shift()!;
    if (leaves) {
      this.leaveTo(to.context, to.start);
    } else {
      this.fields.noteChanges();
      this.wasm.branch(to);
    }
  }

  /** Pops a condition, and follows the next edge if it holds. */
  followIf(): void {
    this.wasm.when(() => this.follow());
  }
}
