import fc from "fast-check";
import { expect, test } from "vitest";
import { productions } from "../../compiler/syntax/generated/grammar.ts";
import { derive } from "../../compiler/syntax/grammar.ts";

const STARTS =
  `statement evaluateWhen search searchWhen use procedureHeader programId sourceComputer objectComputer
  specialNames repository select inputOutputControl dataDescription renamesEntry constantEntry conditionEntry
  fileDescription reportDescription reportEntry screenEntry communicationDescription`.split(/\s+/);

const alternatives = new Map();
for (const [name, symbols] of productions) {
  alternatives.set(name, [...(alternatives.get(name) ?? []), symbols === "" ? [] : symbols.split(" ")]);
}

/** The token types of a piece that the grammar allows. Once the choices run out it takes short ways to the end. */
function expand(symbol, choices) {
  if (/^['%]/.test(symbol)) return [symbol.slice(1)];
  const all = alternatives.get(symbol);
  const shortest = symbol.startsWith("$") ? all.toSorted((a, b) => a.length - b.length)[0] : all[0];
  const chosen = choices.length > 0 ? all[choices.pop() % all.length] : shortest;
  return chosen.flatMap((part) => expand(part, choices));
}

test.each(STARTS)("every %s that the grammar allows has exactly one parse", (start) => {
  const choices = fc.noBias(fc.array(fc.nat(5039), { maxLength: 60, size: "max" }));
  const property = fc.property(choices, (list) => {
    const types = expand(start, [...list]);
    const tokens = types.map((type) => ({ type }));
    expect(derive(start, tokens).parses, types.join(" ")).toBe(1);
  });
  fc.assert(property, { seed: 85, numRuns: start === "statement" ? 3000 : 150 });
});
