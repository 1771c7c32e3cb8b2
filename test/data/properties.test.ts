import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, createRuntime } from "../../api/index.ts";
import { InvalidJson, JsonReader } from "../../stdlib/markup/json-reader.ts";
import { program, runSource } from "../support/run.ts";

const seed = 2002;

test("national INSPECT, STRING and UNSTRING do what the alphanumeric ones do", async () => {
  const text = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom("a", "b", " "), minLength, maxLength });
  const literal = text(1, 2).map((characters) => `"${characters}"`);
  const bounds = fc.oneof(
    fc.constant(""),
    fc.tuple(literal, literal).map(([a, b]) => `AFTER ${a} BEFORE ${b}`),
    literal.map((it) => `BEFORE ${it}`),
    literal.map((it) => `AFTER ${it}`),
  );
  const replacement = fc
    .tuple(fc.constantFrom("ALL", "LEADING", "FIRST"), text(1, 2), bounds)
    .map(([mode, pattern, limit]) => `${mode} "${pattern}" BY "${"XY".slice(0, pattern.length)}" ${limit}`);
  const tally = fc.tuple(fc.constantFrom("ALL", "LEADING"), literal, bounds).map((parts) => parts.join(" "));
  const statement = fc.oneof(
    fc
      .array(replacement, { minLength: 1, maxLength: 3 })
      .map((all) => `INSPECT S REPLACING ${all.join(" ")}`),
    fc
      .tuple(tally, bounds)
      .map(([first, limit]) => `INSPECT S TALLYING C FOR ${first} P FOR CHARACTERS ${limit}`),
    bounds.map((limit) => `INSPECT S CONVERTING "aba" TO "XYZ" ${limit}`),
    literal.map(
      (it) => `STRING S DELIMITED ${it} "Z" DELIMITED SIZE INTO T POINTER P OVERFLOW ADD 50 TO C END-STRING`,
    ),
    fc
      .tuple(literal, literal)
      .map(
        ([a, b]) =>
          `UNSTRING S DELIMITED ALL ${a} OR ${b} INTO T DELIMITER U COUNT C V POINTER P OVERFLOW ADD 50 TO C END-UNSTRING`,
      ),
  );
  const procedure = fc
    .sample(fc.tuple(text(8, 8), fc.integer({ min: 0, max: 5 }), statement), { seed, numRuns: 150 })
    .map(
      ([subject, pointer, run]) =>
        `INITIALIZE T U V C MOVE "${subject}" TO S MOVE ${pointer} TO P\n${run}\nDISPLAY S T U V C P.`,
    )
    .join("\n");
  const outputWith = async (symbol) => {
    const data = `01 S PIC ${symbol}(8). 01 T PIC ${symbol}(4). 01 U PIC ${symbol}(2). 01 V PIC ${symbol}(3). 01 C PIC 99. 01 P PIC 99.`;
    return (await runSource(program(data, procedure))).output.split("\n");
  };
  expect(await outputWith("N")).toEqual(await outputWith("X"));
});

test("the core and the codec agree on decimal floating point", async () => {
  const source = `>>SOURCE FREE
    IDENTIFICATION DIVISION. PROGRAM-ID. WIDEN. DATA DIVISION. LINKAGE SECTION.
    01 R. 05 GIVEN FLOAT-DECIMAL-16. 05 WIDE FLOAT-DECIMAL-34. 05 BACK FLOAT-DECIMAL-16.
    PROCEDURE DIVISION USING R. MOVE GIVEN TO WIDE. MOVE WIDE TO BACK.`;
  const runtime = await createRuntime(compile(source).bytecode);
  const greatest = 10n ** 16n - 1n;
  const numbers = fc.tuple(fc.bigInt(-greatest, greatest), fc.integer({ min: -398, max: 369 }));
  for (const [coefficient, exponent] of fc.sample(numbers, { seed, numRuns: 200 })) {
    const { args } = await runtime.call("WIDEN", { R: { GIVEN: `${coefficient}E${exponent}` } });
    expect(Number(args.R.GIVEN)).toBe(Number(`${coefficient}E${exponent}`));
    expect(args.R).toEqual({ GIVEN: args.R.GIVEN, WIDE: args.R.GIVEN, BACK: args.R.GIVEN });
  }
  await runtime.close();
});

test("the JSON reader accepts what JSON.parse accepts, and nothing else", () => {
  const accepts = (read, Fault) => {
    try {
      return read();
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  };
  const damage = fc.tuple(fc.nat(), fc.constantFrom("", '"', ",", "\\", "]", "}", "0", "-", "e", " ", "\n"));
  const agrees = fc.property(fc.json({ maxDepth: 3 }), damage, (json, [place, mark]) => {
    const at = place % (json.length + 1);
    const text = json.slice(0, at) + mark + json.slice(at + (place % 2));
    const reader = new JsonReader(text);
    const expected = accepts(() => JSON.parse(text) !== undefined, SyntaxError);
    expect(accepts(() => reader.value() && reader.atEnd(), InvalidJson)).toBe(expected);
  });
  fc.assert(agrees, { seed, numRuns: 1000 });
});

test("JSON that nests without end is refused", () => {
  expect(() => new JsonReader("[".repeat(1e6)).value()).toThrow(InvalidJson);
});
