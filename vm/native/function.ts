// Lays out the Wasm function of a region: the way in, the blocks and loops, and the way out.

import { FRAME_SIZE, Region as Memory, Register, TickState } from "../bytecode/machine.ts";
import { stackEffect } from "../bytecode/module.ts";
import { linkedSize, OPCODES } from "../bytecode/opcodes/index.ts";
import type { Machine } from "../machine.ts";
import { markBlock, markEntry, markExit } from "./marks.ts";
import { choosePromotions } from "./promotion.ts";
import { type Block, MAX_DEPTH } from "./region.ts";
import { ADDRESSING_RULES } from "./rules/addressing.ts";
import { CONTROL_RULES } from "./rules/control.ts";
import { INTEGER_RULES } from "./rules/integers.ts";
import { callKernel, FLOAT_RULES } from "./rules/kernels.ts";
import { TEXT_RULES } from "./rules/text.ts";
import { type Node, structure } from "./structure.ts";
import { type Plan, type Rules, Translation } from "./translation.ts";
import { Wasm } from "./wasm.ts";

/** An instruction that has no rule and no kernel is left to the interpreter. */
const RULES: Rules = {
  ...CONTROL_RULES,
  ...ADDRESSING_RULES,
  ...INTEGER_RULES,
  ...FLOAT_RULES,
  ...TEXT_RULES,
};

/** How many times a loop is taken to go round, beyond what the counts of its ticks say. */
const LOOP_WEIGHT = 4;

/**
 * Translates a region twice: first to survey what it touches, and then with the fields that are worth it
 * held in locals.
 */
export function translateRegion(
  machine: Machine,
  entry: Block,
  speculates: boolean,
): Uint8Array<ArrayBuffer> {
  const nodes = structure(entry);
  const survey = new Translation(machine, { promoted: [], speculates });
  emitBody(survey, nodes);
  if (survey.bases.isConfused) return translateRegion(machine, entry, false);

  const promoted = choosePromotions(survey.fields.accesses, entry.count + 1, survey.exits.length);
  const plan: Plan = { promoted, speculates };
  const t = new Translation(machine, plan);
  emitWayIn(t, entry, survey);
  emitBody(t, nodes);
  emitWayOut(t);
  return t.wasm.finish();
}

function emitWayIn(t: Translation, { context, start }: Block, survey: Translation): void {
  const { wasm, locals } = t;
  const tick = context.linked.addressOf(start);
  const refuse = (pc: number): void => {
    wasm.setWord(Register.pc, () => wasm.i32(pc));
    wasm.setWord(Register.sp, () => wasm.i32(Memory.operands));
    wasm.i32(0).op(Wasm.return);
  };

  // Once an assumption fails the region withdraws, and its tick, being hot, has another one made.
  for (const [base, address] of survey.bases.assumed) {
    wasm.word(base).i32(address).op(Wasm.i32Ne);
    wasm.when(() => {
      wasm.setWord(tick + TickState.region, () => wasm.i32(0));
      refuse(tick);
    });
  }
  wasm.word(Register.fuel).set(locals.fuel);
  wasm.word(Register.frame).set(locals.frame);
  wasm
    .get(locals.frame)
    .i32(Memory.code - MAX_DEPTH * FRAME_SIZE)
    .op(Wasm.i32GeS);
  wasm.when(() => {
    wasm.setWord(Register.fuel, () => wasm.get(locals.fuel).i32(1).op(Wasm.i32Sub));
    refuse(tick + linkedSize(OPCODES.Tick));
  });
  markEntry(t);
  t.bases.readAll(survey.bases.inLocals);
  t.fields.readAll();
}

function emitBody(t: Translation, nodes: readonly Node[]): void {
  t.wasm.open(Wasm.block, t.epilogue);
  emitNodes(t, nodes, 1);
  t.wasm.close();
}

/** A branch to a later node ends the Wasm block that is open until just before it. */
function emitNodes(t: Translation, nodes: readonly Node[], weight: number): void {
  for (const { block } of nodes.slice(1).reverse()) t.wasm.open(Wasm.block, block);
  nodes.forEach(({ block, loop }, position) => {
    if (position > 0) t.wasm.close();
    if (!loop) {
      emitBlock(t, block, weight);
      return;
    }
    t.wasm.open(Wasm.loop, block);
    t.wasm.get(t.locals.fuel).i32(0).op(Wasm.i32LeS);
    t.wasm.when(() => t.leaveTo(block.context, block.start));
    emitNodes(t, [{ block }, ...loop], weight * LOOP_WEIGHT);
    t.wasm.close();
  });
}

function emitBlock(t: Translation, block: Block, weight: number): void {
  const { module } = block.context.linked;
  t.block = block;
  t.edges = [...block.edges];
  t.fields.weight = (block.count + 1) * weight;
  t.decimals = 0;
  markBlock(t);
  for (t.index = block.start; t.index < block.end; t.index++) {
    const instruction = module.code[t.index]!;
    const rule = RULES[instruction.opcode.name] ?? (instruction.opcode.kernel && callKernel);
    t.stack.recycleLocals();
    if (rule) rule(t, instruction);
    else t.leave();
    const { pops, pushes } = stackEffect(module, instruction);
    for (const kind of pops) t.decimals -= Number(kind === "decimal");
    for (const kind of pushes) t.decimals += Number(kind === "decimal");
  }
  if (t.edges.length > 0) t.follow();
  t.stack.clear();
  t.bases.endBlock();
}

function emitWayOut(t: Translation): void {
  const { wasm, locals, exits } = t;
  t.fields.writeAllBack();
  markExit(t);
  wasm.setWord(Register.fuel, () => wasm.get(locals.fuel));
  for (const exit of exits.toReversed()) wasm.open(Wasm.block, exit);
  wasm.get(locals.exit).branchTable(exits);
  for (const { pc, sp = Memory.operands, frames, pending } of exits) {
    wasm.close();
    wasm.setWord(Register.pc, () => wasm.i32(pc));
    wasm.setWord(Register.sp, () => wasm.i32(sp));
    wasm.setWord(Register.frame, () => wasm.get(locals.frame).i32(frames).op(Wasm.i32Add));
    wasm.i32(pending ? 1 : 0).op(Wasm.return);
  }
}
