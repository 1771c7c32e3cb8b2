// Chooses the code that becomes one Wasm function: a graph of blocks, in which the paragraphs that are
// performed and the programs that are called have a copy for each PERFORM and CALL.

import { CallState, Frame, Register, TickState } from "../bytecode/machine.ts";
import { type Instruction, operandKinds } from "../bytecode/module.ts";
import type { LinkedModule, LinkedProgram } from "../linked-module.ts";
import type { Location } from "../linker.ts";
import type { Machine } from "../machine.ts";
import { factsOf } from "./facts.ts";

/** Compile time grows faster than the size of a function does. */
const MAX_INSTRUCTIONS = 2500;
export const MAX_DEPTH = 12;

/** Code is cold if it has run less than this share of the times that the region's entry has. */
const COLD_SHARE = 1 / 1000;

/** The PERFORMs and CALLs that are in progress since the region was entered. */
export interface Context {
  readonly linked: LinkedModule;
  /** Missing at the root. */
  readonly caller?: { readonly context: Context; readonly next: number };
  /** The EndProcedure that ends a PERFORM. */
  readonly end?: number;
  /** The program of a CALL. */
  readonly program?: LinkedProgram;
  /** How many frames are above the one that the region was entered with. */
  readonly depth: number;
  readonly blocks: Map<number, Block>;
}

/** Instructions that are entered only at the first. A guard may leave them early. */
export interface Block {
  readonly context: Context;
  readonly start: number;
  /** Past the last instruction. Equal to `start` in a block that leaves the region at once. */
  end: number;
  /** Where its instructions lead: the targets of each in turn, and last what follows. */
  readonly edges: Edge[];
  /** How often its tick, or the one before it, has passed. */
  count: number;
}

export interface Edge {
  readonly to: Block;
  /** Control goes back to the interpreter there, rather than on within the region. */
  leaves: boolean;
}

export interface Region {
  readonly entry: Block;
  /** The addresses of the ticks that were left out for being cold. */
  readonly coldTicks: readonly number[];
  /** The addresses of the ticks that it takes in. */
  readonly ticks: readonly number[];
  /** How many instructions it has. */
  readonly size: number;
}

/** The innermost CALL in progress, if the region has made one. */
export function callContextOf(context: Context): Context | undefined {
  return context.program ? context : context.caller && callContextOf(context.caller.context);
}

/** The program that a Program instruction has found, if it has run yet. */
export function programFoundBy({ memory }: Machine, linked: LinkedModule, index: number): number {
  return memory.word(linked.addressOf(index + 1) - 4);
}

/** `isCurrent` says that the run is at the location now, so that its frames tell which PERFORM it is in. */
export function findRegion(machine: Machine, location: Location, isCurrent: boolean): Region {
  return new RegionFinder(machine, location, isCurrent).find();
}

class RegionFinder {
  readonly #machine: Machine;
  readonly #isCurrent: boolean;
  readonly #entry: Block;
  readonly #queue: Block[] = [];
  readonly #coldTicks: number[] = [];
  #size = 0;

  constructor(machine: Machine, { linked, index }: Location, isCurrent: boolean) {
    this.#machine = machine;
    this.#isCurrent = isCurrent;
    this.#entry = this.#blockAt({ linked, depth: 0, blocks: new Map() }, index, 0);
  }

  find(): Region {
    for (const block of this.#queue) {
      if (this.#admits(block)) this.#scan(block);
    }
    for (const edge of this.#queue.flatMap((block) => block.edges))
      edge.leaves = edge.to.end === edge.to.start;
    this.#keepToLoop();
    const blocks = new Set([this.#entry]);
    for (const block of blocks) {
      for (const { to, leaves } of block.edges) if (!leaves) blocks.add(to);
    }
    return {
      entry: this.#entry,
      coldTicks: this.#coldTicks,
      ticks: [...blocks].flatMap((block) => tickOf(block) ?? []),
      size: [...blocks].reduce((size, { start, end }) => size + end - start, 0),
    };
  }

  #blockAt(context: Context, start: number, count: number): Block {
    const known = context.blocks.get(start);
    if (known) return known;
    const block = { context, start, end: start, edges: [], count };
    context.blocks.set(start, block);
    this.#queue.push(block);
    return block;
  }

  #admits(block: Block): boolean {
    const tick = tickOf(block);
    if (tick !== undefined) {
      block.count = this.#machine.memory.word(tick + TickState.count);
      if (block.count < this.#entry.count * COLD_SHARE) {
        this.#coldTicks.push(tick);
        return false;
      }
    }
    return this.#size < MAX_INSTRUCTIONS;
  }

  #scan(block: Block): void {
    const { context } = block;
    const { code } = context.linked.module;
    const { targets } = factsOf(context.linked);
    const lead = (to: Context, index: number): void => {
      block.edges.push({ to: this.#blockAt(to, index, block.count), leaves: false });
    };

    for (;;) {
      const index = block.end++;
      const instruction = code[index]!;
      const { name, flow } = instruction.opcode;
      this.#size++;
      if (name === "Perform" || name === "EndProcedure" || name === "Call" || name === "Return") {
        const next = this.#transfer(context, index, instruction);
        if (next) lead(...next);
        return;
      }
      if (this.#needsHost(context.linked, index, instruction)) return;
      operandKinds(instruction).forEach((kind, position) => {
        if (kind === "target") lead(context, instruction.operands[position] as number);
      });
      if (flow === "end") return;
      if (flow === "branch" || targets.has(block.end)) {
        lead(context, block.end);
        return;
      }
    }
  }

  #needsHost(linked: LinkedModule, index: number, { opcode }: Instruction): boolean {
    if (opcode.name === "Program") return programFoundBy(this.#machine, linked, index) === 0;
    return opcode.name === "FindProgram" || opcode.name === "Cancel" || opcode.name === "Unwind";
  }

  /** Where an instruction that uses frames goes on, or nothing if that is left to the interpreter. */
  #transfer(
    context: Context,
    index: number,
    { opcode, operands }: Instruction,
  ): [Context, number] | undefined {
    const { linked, depth } = context;
    const nested = { caller: { context, next: index + 1 }, depth: depth + 1, blocks: new Map() };
    const returnFrom = (from: Context | undefined): [Context, number] | undefined =>
      from?.caller && [from.caller.context, from.caller.next];

    if (opcode.name === "Return") return returnFrom(callContextOf(context));
    if (opcode.name === "EndProcedure") {
      if (context.end === index) return returnFrom(context);
      return depth === 0 && this.#mayEndPerformInProgress(linked.addressOf(index))
        ? undefined
        : [context, index + 1];
    }
    if (depth === MAX_DEPTH) return undefined;
    if (opcode.name === "Perform") {
      const end = operands[1] as number;
      const recurs = isWithin(context, (outer) => outer.linked === linked && outer.end === end);
      return recurs ? undefined : [{ ...nested, linked, end }, operands[0] as number];
    }
    const program = this.#calleeOf(linked, index);
    if (!program || program.program.recursive || isWithin(context, (outer) => outer.program === program))
      return undefined;
    return [{ ...nested, linked: program.linked, program }, program.program.entry];
  }

  #mayEndPerformInProgress(address: number): boolean {
    const { memory } = this.#machine;
    return !this.#isCurrent || memory.word(memory.word(Register.frame) + Frame.tag) === address;
  }

  /** The program that a Call called last, which it is likely to call again. */
  #calleeOf(linked: LinkedModule, call: number): LinkedProgram | undefined {
    const { linker, memory } = this.#machine;
    const callee = linker.callableAt(memory.word(linked.addressOf(call) + CallState.callee));
    return callee?.kind === "program" ? callee : undefined;
  }

  /** If the entry is in a loop, leaves out what comes after the loop. */
  #keepToLoop(): void {
    const sources = new Map<Block, Block[]>(this.#queue.map((block) => [block, []]));
    for (const block of this.#queue) {
      for (const { to } of block.edges) sources.get(to)!.push(block);
    }
    const inLoop = new Set(sources.get(this.#entry));
    for (const block of inLoop) {
      for (const source of sources.get(block)!) inLoop.add(source);
    }
    // A way out in the middle of the loop is better followed, since the interpreter will soon be back.
    const comesBack = (block: Block): boolean => inLoop.has(block) || block.context.depth > 0;
    if (inLoop.size === 0) return;
    for (const edge of this.#queue.flatMap((block) => block.edges)) edge.leaves ||= !comesBack(edge.to);
  }
}

/** The address of the tick that a block starts with, if it does. */
function tickOf({ context: { linked }, start }: Block): number | undefined {
  return linked.module.code[start]!.opcode.name === "Tick" ? linked.addressOf(start) : undefined;
}

function isWithin(context: Context, test: (context: Context) => boolean): boolean {
  return test(context) || (context.caller !== undefined && isWithin(context.caller.context, test));
}
