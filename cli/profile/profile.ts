// Turns samples of addresses into samples of paragraphs.

import type { Location } from "../../vm/linker.ts";
import type { Machine } from "../../vm/machine.ts";
import { Mark } from "../../vm/sampling.ts";
import type { Samples } from "./sampler.ts";

/** A paragraph or section, or the part of a program that is in none. Equal ones are the same object. */
export interface Procedure {
  readonly program: string;
  readonly name: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
}

export interface State {
  readonly activity: "interpreting" | "native" | "compiling";
  /** Innermost first. */
  readonly stack: readonly Procedure[];
}

export interface Sample {
  readonly state: State;
  readonly milliseconds: number;
}

export function profileOf({ states, seen, times }: Samples, { linker, marks }: Machine): Sample[] {
  const known = new Map<string, Procedure>();
  const byAddress = new Map<number, Procedure[]>();
  const proceduresAt = (address: number): Procedure[] => {
    if (!byAddress.has(address)) {
      const location = linker.locate(address);
      byAddress.set(address, location ? [interned(known, procedureOf(location))] : []);
    }
    return byAddress.get(address)!;
  };
  const resolved = states.map(([mark, ...addresses]): State => {
    const stack = [...marks!.addresses[mark!]!, ...addresses].flatMap(proceduresAt);
    if (mark === Mark.compiling) return { activity: "compiling", stack };
    return { activity: mark === Mark.interpreting ? "interpreting" : "native", stack };
  });
  return seen
    .map((state, index) => ({ state: resolved[state]!, milliseconds: times[index + 1]! - times[index]! }))
    .filter(({ state }) => state.stack.length > 0);
}

function interned(known: Map<string, Procedure>, procedure: Procedure): Procedure {
  const key = JSON.stringify(procedure);
  if (!known.has(key)) known.set(key, procedure);
  return known.get(key)!;
}

function procedureOf({ linked, index }: Location): Procedure {
  const {
    name: program,
    program: { entry },
  } = linked.programAt(index);
  const { symbols } = linked.module;
  const procedure = symbols?.procedures.findLast(({ at }) => at <= index && at >= entry);
  const first = symbols?.lines.find(({ at }) => at >= (procedure?.at ?? entry));
  return { program, name: procedure?.name, file: first && symbols?.files[first.file], line: first?.line };
}

export const titleOf = ({ program, name }: Procedure): string => (name ? `${name} of ${program}` : program);
