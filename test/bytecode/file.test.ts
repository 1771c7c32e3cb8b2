import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../api/index.ts";
import { disassemble } from "../../vm/bytecode/disassembler.ts";
import { bodyOf, FORMAT_VERSION, readModule } from "../../vm/bytecode/file.ts";
import { OPCODES } from "../../vm/bytecode/opcodes/index.ts";
import { writeModule } from "../../vm/bytecode/writing.ts";
import { program, runBytecode, TIERS } from "../support/run.ts";

const FIXTURES = path.join(import.meta.dirname, "fixtures");
const fixture = (name) => fs.readFileSync(path.join(FIXTURES, name));

const SOURCE = program(
  "01 I PIC 9.\n01 TOTAL PIC S9(3)V99 COMP-3 VALUE 0.",
  "PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3\nCOMPUTE TOTAL ROUNDED = TOTAL + I / 3\nEND-PERFORM.",
);
const { bytecode } = compile(SOURCE);

describe("a .cbo", () => {
  test("is the same bytes for the same source, and after it is read and written again", () => {
    expect(compile(SOURCE).bytecode).toEqual(bytecode);
    expect(writeModule(readModule(bytecode))).toEqual(bytecode);
  });

  test("is compressed when it has no symbols, and holds the same code", () => {
    const bare = compile(SOURCE, { symbols: false }).bytecode;
    expect(bare.length).toBeLessThan(bodyOf(bare).length);
    expect(readModule(bare)).toEqual({ ...readModule(bytecode), symbols: undefined });
  });

  test("is refused when it is cut anywhere", () => {
    for (let length = 0; length < bytecode.length; length++) {
      expect(() => readModule(bytecode.subarray(0, length))).toThrow(/truncated/);
    }
  });

  test("is refused when any byte is changed", () => {
    for (let position = 0; position < bytecode.length; position++) {
      const damaged = bytecode.with(position, bytecode[position] ^ 0x10);
      expect(() => readModule(damaged)).toThrow(/damaged|truncated|newer|not a .cbo/);
    }
  });

  test("is refused when it is newer", () => {
    expect(() => readModule(bytecode.with(4, FORMAT_VERSION + 1))).toThrow(/newer than this cbo/);
  });

  test("disassembles", async () => {
    const listing = disassemble(readModule(bytecode));
    await expect(listing).toMatchFileSnapshot(path.join(FIXTURES, "listing.txt"));
  });
});

describe("what was released", () => {
  // Each version-N.cbo was built from ledger.cbl by the release that wrote that format. None is built again.
  const versions = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);

  test.each(versions.flatMap((version) => TIERS.map((tier) => [version, tier])))(
    "a file of version %i runs, with the native tier %s",
    async (version, nativeTier) => {
      const { output } = await runBytecode(fixture(`version-${version}.cbo`), { nativeTier });
      expect(output).toBe(fixture("ledger.txt").toString());
    },
  );

  test("a compressed file of version 1 runs", async () => {
    const { output } = await runBytecode(fixture("version-1-compressed.cbo"));
    expect(output).toBe(fixture("ledger.txt").toString());
  });

  test("every opcode keeps its number, operands and effect on the stacks", () => {
    const rows = Object.values(OPCODES).map(({ code, name, operands, pops, pushes }) =>
      `${code} ${name}(${operands}) ${pops} -> ${pushes}`.trim(),
    );
    expect(rows).toEqual(expect.arrayContaining(fixture("opcodes.txt").toString().trim().split("\n")));
    expect(new Set(Object.values(OPCODES).map(({ code }) => code)).size).toBe(rows.length);
  });
});
