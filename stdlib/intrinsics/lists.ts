// The functions that take any number of arguments. A program opens a list, adds to it, and calls a
// function, which closes it. Lists nest, as calls do.

import Big from "big.js";
import { NO_FORMAT } from "../../vm/data/format.ts";
import { type RunContext, RuntimeError, type Service, type ServiceCall } from "../../vm/host.ts";
import { type Core, decimalArgument, decimalResult } from "./calls.ts";
import { compareNumbers, indexOfExtreme, STATISTICS } from "./statistics.ts";

/** The values of a list are kept outside storage, where no limit on memory counts them. */
export const MAX_LIST_LENGTH = 1_000_000;

interface List {
  readonly numbers: Big[];
  readonly texts: Uint8Array[];
  /** An argument was the undefined decimal, and so the result is too. */
  undefinedArgument: boolean;
}

interface Dimension {
  readonly count: number;
  readonly stride: number;
}

/** The offsets of the elements of a table, with the last subscript varying fastest. */
function elementOffsets(dimensions: readonly Dimension[]): number[] {
  return dimensions.reduce(
    (offsets, { count, stride }) =>
      offsets.flatMap((offset) => Array.from({ length: count }, (_, index) => offset + index * stride)),
    [0],
  );
}

export class Lists {
  private readonly open: List[] = [];

  constructor(
    private readonly context: RunContext,
    private readonly core: Core,
  ) {}

  services(): Record<string, Service> {
    const statistics = Object.entries(STATISTICS).map(([name, compute]): [string, Service] => [
      name,
      () => {
        const { numbers, undefinedArgument } = this.close();
        if (undefinedArgument) return undefined;
        return numbers.length === 0 ? "0" : decimalResult(compute(numbers));
      },
    ]);
    return {
      ...Object.fromEntries(statistics),
      openList: () => void this.open.push({ numbers: [], texts: [], undefinedArgument: false }),
      addNumber: (call) => this.addNumber(decimalArgument(call, 0)),
      addText: (call) => void this.newest.texts.push(call.bytes(0).slice()),
      addTable: (call) => this.addTable(call),
      extremePosition: (call) => this.findExtreme(this.close(), call) + 1,
      extremeText: (call) => {
        const list = this.close();
        const text = list.texts[this.findExtreme(list, call)] ?? new Uint8Array(0);
        call.bytes(2).set(text);
        return text.length;
      },
    };
  }

  closeTexts(): Uint8Array[] {
    return this.close().texts;
  }

  /** Forgets the lists that a run-time error left open. */
  clear(): void {
    this.open.length = 0;
  }

  private get newest(): List {
    return this.open.at(-1)!;
  }

  private close(): List {
    return this.open.pop()!;
  }

  private addNumber(value: Big | undefined): void {
    this.newest.numbers.push(value ?? new Big(0));
    this.newest.undefinedArgument ||= value === undefined;
  }

  /** Takes the bytes from the first element to the last, their format, and a count and a stride for each ALL. */
  private addTable(call: ServiceCall): void {
    const format = call.integer(1);
    const dimensions: Dimension[] = [];
    for (let position = 2; position < call.count; position += 2) {
      dimensions.push({ count: call.integer(position), stride: call.integer(position + 1) });
    }
    const elements = dimensions.reduce((product, { count }) => product * count, 1);
    if (this.newest.numbers.length + this.newest.texts.length + elements > MAX_LIST_LENGTH) {
      throw new RuntimeError(
        "LIMIT-ARGUMENTS",
        `the ALL subscript gives a function more than ${MAX_LIST_LENGTH} arguments`,
      );
    }
    const offsets = elementOffsets(dimensions);
    const table = call.bytes(0);
    const size = table.length - (offsets.at(-1) ?? 0);
    for (const offset of offsets) {
      if (format === NO_FORMAT) this.newest.texts.push(table.slice(offset, offset + size));
      else this.addNumber(this.core.loadNumber(call.address(0) + offset, format));
    }
  }

  /** Takes a direction and the collating sequence, which is empty if it is the native one. */
  private findExtreme({ numbers, texts }: List, call: ServiceCall): number {
    const direction = call.integer(0);
    if (numbers.length > 0) return indexOfExtreme(numbers, compareNumbers, direction);
    if (texts.length === 0) return -1;
    const ranks = call.bytes(1);
    const space = this.context.charset.fromLatin1[0x20]!;
    const rankOf = (byte = space): number => ranks[byte] ?? byte;
    const compare = (a: Uint8Array, b: Uint8Array): number => {
      for (let index = 0; index < Math.max(a.length, b.length); index++) {
        const order = rankOf(a[index]) - rankOf(b[index]);
        if (order !== 0) return order;
      }
      return 0;
    };
    return indexOfExtreme(texts, compare, direction);
  }
}
