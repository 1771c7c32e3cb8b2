import type { ServiceDeclaration } from "../../../vm/bytecode/module.ts";
import type { Reference } from "../../semantics/model/index.ts";
import { Label } from "../emitter.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { jumpIfInteger } from "../numbers/compare.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { SMALL_INTEGER } from "../temporaries.ts";

const RESERVE: ServiceDeclaration = {
  library: "storage",
  name: "reserve",
  pops: ["integer"],
  pushes: ["integer"],
};

/**
 * The block of storage that each activation of a recursive program has to itself. It holds LOCAL-STORAGE,
 * the compiler's local items, and the bases of the activation before it, which are put back at its end.
 * Blocks that have been used wait in a list, so the host is asked only when recursion goes deeper than before.
 */
export class Activations {
  readonly #g: Generator;
  readonly #base: number;
  /** In an active block, the block before it. In a spare one, the next spare one. */
  readonly #link: Reference;
  readonly #spare: Reference;
  readonly #outer: Reference;
  readonly #savedBases: ReadonlyMap<number, Reference>;

  constructor(g: Generator) {
    const { linkage, localStorage } = g.program.records;
    const based = [...linkage, ...localStorage].filter(({ area }) => area.kind === "linkage");
    this.#g = g;
    this.#base = g.storage.activationOf(g.program).base;
    this.#link = g.temporaries.local(SMALL_INTEGER);
    this.#spare = g.temporaries.variable(SMALL_INTEGER);
    this.#outer = g.temporaries.variable(SMALL_INTEGER);
    this.#savedBases = new Map(
      based.map(({ area }) => [g.storage.baseOf(area), g.temporaries.local(SMALL_INTEGER)]),
    );
  }

  begin(): void {
    const g = this.#g;
    const hasSpare = new Label();
    this.#save(this.#base, this.#outer);
    pushInteger(g, this.#spare);
    jumpIfInteger(g, "<>", 0, hasSpare);
    g.emit("Integer", () => g.storage.activationOf(g.program).size);
    g.emit("Service", RESERVE);
    storeInteger(g, this.#spare);
    g.code.bind(hasSpare);
    this.#restore(this.#base, this.#spare);
    move(g, this.#link, this.#spare);
    move(g, this.#outer, this.#link);
    for (const [base, item] of this.#savedBases) this.#save(base, item);
  }

  end(): void {
    const g = this.#g;
    for (const [base, item] of this.#savedBases) this.#restore(base, item);
    move(g, this.#link, this.#outer);
    move(g, this.#spare, this.#link);
    this.#save(this.#base, this.#spare);
    this.#restore(this.#base, this.#outer);
  }

  #save(base: number, item: Reference): void {
    this.#g.emit("GetBase", base);
    this.#g.emit("Pointer");
    storeInteger(this.#g, item);
  }

  #restore(base: number, item: Reference): void {
    pushInteger(this.#g, item);
    this.#g.emit("SetBase", base);
  }
}
