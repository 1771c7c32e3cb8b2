// Lays out the Wasm function of a region: the way in, the blocks and loops, and the way out.

import { FRAME_SIZE, Region as Memory, Register, TickState } from "../bytecode/machine.ts";
import { stackEffect } from "../bytecode/module.ts";
import { linkedSize, OPCODES, type Opcode } from "../bytecode/opcodes/index.ts";
import type { Machine } from "../machine.ts";
import { markBlock, markEntry, markExit } from "./marks.ts";
import type { ModuleWriter } from "./module-writer.ts";
import { choosePromotions } from "./promotion.ts";
import { type Block, MAX_DEPTH, type Region } from "./region.ts";
import { ADDRESSING_RULES } from "./rules/addressing.ts";
import { CONTROL_RULES } from "./rules/control.ts";
import { INTEGER_RULES } from "./rules/integers.ts";
import { callKernel, FLOAT_RULES } from "./rules/kernels.ts";
import { TEXT_RULES } from "./rules/text.ts";
import { TEXT_TEST_RULES } from "./rules/text-tests.ts";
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
  ...TEXT_TEST_RULES,
};

/** How many times a loop is taken to go round, beyond what the counts of its ticks say. */
const LOOP_WEIGHT = 4;

/** Beyond this many instructions, smaller code gains more in the caches than copying kernels in saves. */
const MOST_INLINING = 1200;

/**
 * Adds a region's function to a module, under a name. A region with a loop is translated twice: first to
 * survey what it touches, and then with the fields that are worth it held in locals.
 */
export function translateRegion(
  machine: Machine,
  module: ModuleWriter,
  { entry, size }: Region,
  { name, speculates }: { readonly name: string; readonly speculates: boolean },
): void {
  const nodes = structure(entry);
  const translate = (plan: Plan): Translation => {
    const t = new Translation(machine, module, plan);
    t.wasm.open(Wasm.block, t.exits.label);
    emitNodes(t, nodes, 1);
    t.wasm.close();
    return t;
  };

  let t = translate({ promotions: [], speculates, inlines: false });
  if (t.bases.isConfused) t = translate({ ...t.plan, speculates: false });
  if (nodes.some(({ loop }) => loop)) {
    const promotions = choosePromotions(t.fields.accesses, entry.count + 1, t.exits.count);
    t = translate({ ...t.plan, promotions, inlines: size <= MOST_INLINING });
  }
  t.wasm.inlines = false;
  t.wasm.prepend(() => emitWayIn(t, entry));
  emitWayOut(t);
  t.wasm.export(name);
}

function emitWayIn(t: Translation, { context, start }: Block): void {
  const { wasm, locals } = t;
  const tick = context.linked.addressOf(start);
  const refuse = (pc: number): void => {
    wasm.setWord(Register.pc, () => wasm.i32(pc));
    wasm.setWord(Register.sp, () => wasm.i32(Memory.operands));
    wasm.i32(0).op(Wasm.return);
  };

  // Once an assumption fails the region withdraws, and its tick, being hot, has another one made.
  for (const [base, address] of t.bases.assumed) {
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
  t.bases.readAll();
  t.fields.readAll();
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
    t.fields.startBlock(0);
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
  t.fields.startBlock((block.count + 1) * weight);
  t.wasm.inlines = t.plan.inlines && weight > 1;
  t.decimals = 0;
  markBlock(t);
  for (t.index = block.start; t.index < block.end; t.index++) {
    const instruction = module.code[t.index]!;
    const { opcode } = instruction;
    if (t.stack.recycleLocals() && t.decimals === 0) t.restart = t.index;
    const rule = RULES[opcode.name] ?? (opcode.kernel && callKernel);
    if (!rule) {
      // What the instruction leads to is the interpreter's too.
      t.leave();
      t.edges = [];
      break;
    }
    rule(t, instruction);
    if (!onlyComputes(opcode)) t.restart = undefined;
    if (opcode.kernel || opcode.name === "Service")
      t.decimals += decimalsAdded(stackEffect(module, instruction));
  }
  if (t.edges.length > 0) t.follow();
  t.stack.clear();
  t.bases.endBlock();
}

const onlyComputes = (opcode: Opcode): boolean => !opcode.kernel && opcode.pushes.length > 0;

function decimalsAdded({ pops, pushes }: Pick<Opcode, "pops" | "pushes">): number {
  const count = (kinds: Opcode["pops"]): number => kinds.filter((kind) => kind === "decimal").length;
  return count(pushes) - count(pops);
}

function emitWayOut(t: Translation): void {
  const { wasm, locals } = t;
  t.fields.startBlock(0);
  t.fields.writeAllBack();
  markExit(t);
  wasm.setWord(Register.fuel, () => wasm.get(locals.fuel));
  t.exits.emitEpilogue(locals.frame);
}
