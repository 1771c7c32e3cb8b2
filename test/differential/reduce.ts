import type { Program } from "./programs.ts";
import type { Statement } from "./statements.ts";

const listsIn = (statement: Statement) => statement.filter((part) => typeof part !== "string");

/** Takes statements out of the programs for as long as they still show the fault. */
export async function reduce(programs: readonly Program[], isFaulty: () => Promise<boolean>): Promise<void> {
  async function replaces(list: Statement[], start: number, count: number, others: Statement[]) {
    const removed = list.splice(start, count, ...others);
    if (await isFaulty()) return true;
    list.splice(start, others.length, ...removed);
    return false;
  }

  async function reduceList(list: Statement[]): Promise<boolean> {
    if (list.length > 1 && (await replaces(list, 0, list.length, []))) return true;
    let changed = false;
    for (let index = list.length - 1; index >= 0; index--) {
      const inner = listsIn(list[index]);
      if (await replaces(list, index, 1, [])) {
        changed = true;
        continue;
      }
      for (const nested of inner) changed = (await reduceList(nested)) || changed;
      if (inner.flat().length > 0) changed = (await replaces(list, index, 1, inner.flat())) || changed;
    }
    return changed;
  }

  for (let changed = true; changed; ) {
    changed = false;
    for (const list of programs.flatMap(({ paragraphs }) => paragraphs)) {
      changed = (await reduceList(list)) || changed;
    }
  }
}
