import { operandKinds } from "../bytecode/module.ts";
import { type LinkedModule, lastNotAbove } from "../linked-module.ts";

/** A stretch of linear memory, from `start` to just before `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface PlacedRecord extends Extent {
  /** It may be reached through a base. */
  readonly escapes: boolean;
}

/** What the native tier needs to know about a whole module. */
export interface Facts {
  /** The instructions that start a block. */
  readonly targets: ReadonlySet<number>;
  readonly ticks: readonly number[];
  /** The addresses of the bases that change other than on entry to a program. */
  readonly movingBases: ReadonlySet<number>;
  /** The record of the module's own storage that an address is in. */
  recordAt(address: number): PlacedRecord | undefined;
}

const known = new WeakMap<LinkedModule, Facts>();

export function factsOf(linked: LinkedModule): Facts {
  const facts = known.get(linked) ?? gather(linked);
  known.set(linked, facts);
  return facts;
}

function gather(linked: LinkedModule): Facts {
  const targets = new Set<number>();
  const ticks: number[] = [];
  const movingBases = new Set<number>();
  linked.module.code.forEach((instruction, index) => {
    const { opcode, operands } = instruction;
    if (opcode.name === "Tick") {
      ticks.push(index);
      targets.add(index);
    }
    if (opcode.name === "SetBase") movingBases.add(linked.relocate("storage", operands[0] as number));
    if (opcode.flow === undefined || opcode.name === "Perform") return;
    operandKinds(instruction).forEach((kind, position) => {
      if (kind === "target") targets.add(operands[position] as number);
    });
  });

  let end = linked.placement.storage;
  const records = linked.module.records.map(({ size, escapes }) => {
    end += size;
    return { start: end - size, end, escapes };
  });
  const recordAt = (address: number): PlacedRecord | undefined =>
    address < end
      ? records[lastNotAbove(records.length, (index) => records[index]!.start, address)]
      : undefined;
  return { targets, ticks, movingBases, recordAt };
}
