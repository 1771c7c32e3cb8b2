import { describe, expect, it, onTestFinished } from "vitest";
import { compile, createRuntime } from "../../api/index.ts";
import { program, runtimeOf, TIERS } from "../api/support.ts";

const taxFunction = (id, body) => `IDENTIFICATION DIVISION. FUNCTION-ID. ${id}.
DATA DIVISION. LINKAGE SECTION. 01 NET PIC S9(7)V99. 01 TAX PIC S9(7)V99 COMP-3.
PROCEDURE DIVISION USING BY VALUE NET RETURNING TAX. ${body}
END FUNCTION VAT.
`;
const VAT = taxFunction("VAT", "COMPUTE TAX ROUNDED = NET * 0.2.");
const CALLER =
  taxFunction("VAT IS PROTOTYPE", "") + program("MAIN", { body: "DISPLAY FUNCTION VAT (10.03)" });

describe.each(TIERS)("with the native tier %s", (nativeTier) => {
  it("the host gets the RETURNING item of a function", async () => {
    const runtime = await runtimeOf(VAT, { nativeTier });
    expect(await runtime.call("VAT", ["19.99"])).toMatchObject({ returned: "4.00", args: { NET: "19.99" } });
    await expect(runtime.run()).rejects.toThrow("VAT is a function");
  });

  it("a function may be in another module", async () => {
    const runtime = await createRuntime(
      [CALLER, VAT].map((each) => compile(each).bytecode),
      { nativeTier },
    );
    onTestFinished(() => runtime.close());
    expect((await runtime.run()).output).toBe("+0000002.01\n");
  });

  it("a routine may stand for a function", async () => {
    const routines = { VAT: (net) => `-${net.value}` };
    expect((await (await runtimeOf(CALLER, { nativeTier, routines })).run()).output).toBe("-0000010.03\n");
  });

  it("a routine returns text or a number to RETURNING", async () => {
    const answers = ["text", "", 42];
    const body = 'PERFORM 3 TIMES CALL "ASK" RETURNING WORD DISPLAY "[" WORD "]" END-PERFORM';
    const source = program("MAIN", { storage: "01 WORD PIC X(10).", body });
    const runtime = await runtimeOf(source, { nativeTier, routines: { ASK: () => answers.shift() } });
    expect((await runtime.run()).output).toMatch(/^\[text {6}\]\n\[ {10}\]\n\[0+42 *\]\n$/);
  });

  it("the host calls an entry point, with text of any length", async () => {
    const source = program("MAIN", {
      linkage: "01 WORD PIC X ANY LENGTH.",
      body: 'GOBACK. ENTRY "MEASURE" USING WORD. MOVE FUNCTION UPPER-CASE (WORD) TO WORD GOBACK RETURNING LENGTH OF WORD',
    });
    const runtime = await runtimeOf(source, { nativeTier });
    expect(await runtime.call("MEASURE", { WORD: "abc" })).toMatchObject({
      returnCode: 3,
      args: { WORD: "ABC" },
    });
    expect(await runtime.call("MEASURE", ["été"])).toMatchObject({ returnCode: 5 });
    expect(await runtime.call("MEASURE", [""])).toMatchObject({ returnCode: 0 });
    await expect(runtime.call("MEASURE", ["x".repeat(2 ** 20 + 1)])).rejects.toThrow("1048576 bytes");
  });

  it("an error in deep recursion leaves the runtime fit for the next call", async () => {
    const source = `IDENTIFICATION DIVISION. FUNCTION-ID. DEPTH.
      DATA DIVISION. LINKAGE SECTION. 01 N PIC 9(5). 01 R PIC 9(5).
      PROCEDURE DIVISION USING N RETURNING R.
      IF N > 0 COMPUTE R = FUNCTION DEPTH (N - 1) + 1.
      END FUNCTION DEPTH.`;
    const runtime = await runtimeOf(source, { nativeTier });
    await expect(runtime.call("DEPTH", [20_000])).rejects.toMatchObject({ code: "LIMIT-CALL-DEPTH" });
    expect((await runtime.call("DEPTH", [5000])).returned).toBe(5000);
  });
});
