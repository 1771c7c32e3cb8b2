import { describe, expect, it } from "vitest";
import { DataError, RuntimeError } from "../../api/index.ts";
import { logFile, program, runtimeOf, sleep, TIERS, textOf } from "./support.ts";

const PRICE = program("PRICE", {
  linkage: "01 SALE. 05 QUANTITY PIC 9(5). 05 UNIT-PRICE PIC 9(5)V99 COMP-3. 05 TOTAL PIC 9(9)V99.",
  using: "SALE",
  body: "COMPUTE TOTAL = QUANTITY * UNIT-PRICE GOBACK",
});

const COUNTER = program("COUNTER", {
  storage: "01 N PIC 9(4) VALUE 0. 01 T. 05 E PIC X OCCURS 2.",
  linkage: "01 ACTION PIC X(5). 01 SEEN PIC 9(4).",
  using: "ACTION SEEN",
  body: `ADD 1 TO N MOVE N TO SEEN
    EVALUATE ACTION
      WHEN "STOP" MOVE 3 TO RETURN-CODE STOP RUN
      WHEN "FAIL" MOVE "X" TO E (N + 2)
      WHEN "WAIT" CALL "WAIT"
    END-EVALUATE
    GOBACK`,
});

describe.each(TIERS)("call, with the native tier %s", (nativeTier) => {
  it("maps a record both ways, with exact decimals", async () => {
    const runtime = await runtimeOf(PRICE, { nativeTier });
    const result = await runtime.call("PRICE", { SALE: { QUANTITY: 3, "UNIT-PRICE": "19.99" } });
    expect(result).toEqual({
      returnCode: 0,
      args: { SALE: { QUANTITY: 3, "UNIT-PRICE": "19.99", TOTAL: "59.97" } },
      stopped: false,
      output: "",
      errorOutput: "",
    });
  });

  it("keeps storage from call to call, until STOP RUN or an error", async () => {
    const runtime = await runtimeOf(COUNTER, { nativeTier });
    const seen = async () => (await runtime.call("COUNTER")).args.SEEN;
    expect([await seen(), await seen()]).toEqual([1, 2]);
    expect(await runtime.call("COUNTER", ["STOP"])).toMatchObject({
      returnCode: 3,
      stopped: true,
      args: { SEEN: 3 },
    });
    expect(await seen()).toBe(1);
    await expect(runtime.call("COUNTER", ["FAIL"])).rejects.toThrow(RuntimeError);
    await expect(runtime.call("COUNTER", ["TOO LONG"])).rejects.toThrow(DataError);
    expect(await seen()).toBe(1);
  });
});

describe("call", () => {
  it("names the field that is wrong, and the program that is missing", async () => {
    const runtime = await runtimeOf(PRICE);
    const failure = (args) => runtime.call("PRICE", args).catch(({ field, message }) => ({ field, message }));
    expect((await failure({ SALE: { QUANTITY: 100000 } })).field).toBe("SALE.QUANTITY");
    expect((await failure({ SALE: { unitPrice: 1 } })).message).toMatch(/SALE.unitPrice.*mean UNIT-PRICE/);
    expect((await failure({ SAIL: {} })).message).toMatch(/SAIL.*the fields are SALE/);
    expect((await failure([{}, {}])).message).toMatch(/2 arguments/);
    await expect(runtime.call("COST")).rejects.toThrow(/no program named "COST"/);
  });

  it("passes bytes as they are, and gives bytes back", async () => {
    const runtime = await runtimeOf(PRICE);
    const SALE = Buffer.concat([Buffer.from("00002"), Buffer.from("0000150f", "hex"), Buffer.alloc(11)]);
    const { args } = await runtime.call("PRICE", { SALE });
    expect(textOf(args.SALE.subarray(9))).toBe("00000000300");
  });

  it("passes null as OMITTED", async () => {
    const body = "IF A IS OMITTED MOVE 1 TO RETURN-CODE ELSE MOVE 0 TO RETURN-CODE END-IF GOBACK";
    const linkage = '01 A PIC X. 88 IS-SET VALUE "Y".';
    const runtime = await runtimeOf(program("P", { linkage, using: "OPTIONAL A", body }));
    expect(await runtime.call("P", { A: null })).toMatchObject({ returnCode: 1, args: { A: null } });
    expect(await runtime.call("P", { "IS-SET": true })).toMatchObject({ returnCode: 0, args: { A: "Y" } });
  });

  it("follows a table that the program lengthens", async () => {
    const linkage = "01 LIST. 05 N PIC 99. 05 E PIC S9(3) COMP OCCURS 0 TO 9 DEPENDING ON N.";
    const body = "ADD 1 TO N COMPUTE E (N) = - E (1) GOBACK";
    const runtime = await runtimeOf(program("P", { linkage, using: "LIST", body }));
    const { args } = await runtime.call("P", { LIST: { E: [5, 6] } });
    expect(args.LIST).toEqual({ N: 3, E: [5, 6, -5] });
    expect((await runtime.call("P", args)).args.LIST.N).toBe(4);
  });

  it("queues calls that overlap, in order", async () => {
    const runtime = await runtimeOf(COUNTER, { routines: { WAIT: () => sleep(1) } });
    const actions = Array.from({ length: 3000 }, (_, index) => (index % 1000 === 0 ? "WAIT" : ""));
    const results = await Promise.all(actions.map((action) => runtime.call("COUNTER", [action])));
    expect(results.map(({ args }) => args.SEEN)).toEqual(actions.map((_, index) => index + 1));
  });

  it("takes arguments as they are when it is called, not when its turn comes", async () => {
    const runtime = await runtimeOf(PRICE);
    const SALE = { "UNIT-PRICE": 1 };
    const calls = [1, 2, 3].map((quantity) =>
      runtime.call("PRICE", { SALE: Object.assign(SALE, { QUANTITY: quantity }) }),
    );
    expect((await Promise.all(calls)).map(({ args }) => args.SALE.TOTAL)).toEqual(["1.00", "2.00", "3.00"]);
  });

  it("drops a waiting call at once when its signal is aborted", async () => {
    let release: (value?: unknown) => void;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    const runtime = await runtimeOf(COUNTER, { routines: { WAIT: () => held } });
    const stop = new AbortController();
    const first = runtime.call("COUNTER", ["WAIT"]);
    const dropped = runtime.call("COUNTER", [], { signal: stop.signal });
    const last = runtime.call("COUNTER");
    stop.abort(new Error("too late"));
    await expect(dropped).rejects.toThrow("too late");
    release();
    expect([(await first).args.SEEN, (await last).args.SEEN]).toEqual([1, 2]);
  });

  it("finishes its calls and closes files when it is closed, and then refuses more", async () => {
    const body = 'OPEN OUTPUT LOG-FILE WRITE LOG-LINE FROM "kept" GOBACK';
    const runtime = await runtimeOf(program("P", { ...logFile('"a.log"'), body }));
    const call = runtime.call("P");
    await runtime.close();
    expect((await call).returnCode).toBe(0);
    expect(textOf(runtime.files.get("a.log"))).toBe("kept\n");
    await expect(runtime.call("P")).rejects.toThrow("the runtime is closed");
    await expect(runtime.run()).rejects.toThrow("the runtime is closed");
  });
});
