import { describe, expect, it } from "vitest";
import { type Argument, createCodec } from "../../api/index.ts";
import { program, runtimeOf, sleep, TIERS } from "./support.ts";

const DOUBLE = program("TWICE", { linkage: "01 N PIC 9(4).", using: "N", body: "ADD N TO N GOBACK" });

const caller = (storage, using, after = "") =>
  program("MAIN", { storage, body: `CALL "HOST" USING ${using} ${after} GOBACK` });

describe.each(TIERS)("a host routine, with the native tier %s", (nativeTier) => {
  const run = async (source, HOST) => (await runtimeOf(source, { nativeTier, routines: { HOST } })).run();

  it("reads and writes its arguments, and sets RETURN-CODE", async () => {
    const storage = '01 T PIC X(6) VALUE "EUR". 01 R PIC S9V999 COMP-3 VALUE -1.5. 01 K PIC 9 VALUE 4.';
    const source = caller(storage, 'T R BY CONTENT K "lit" BY REFERENCE OMITTED', 'DISPLAY T "|" R "|" K');
    let seen: string[];
    const result = await run(source, async function (...args) {
      await sleep(1);
      seen = [this.caller, ...args.map(({ value, mode }) => `${mode} ${JSON.stringify(value)}`)];
      [args[0].value, args[1].value, args[2].value] = ["YEN", "0.125", 9];
      return 7;
    });
    expect(seen).toEqual([
      "MAIN",
      'reference "EUR"',
      'reference "-1.500"',
      "content 4",
      'content "lit"',
      "omitted null",
    ]);
    expect(result).toMatchObject({ returnCode: 7, output: "YEN   |+0.125|4\n" });
  });

  it("calls back into COBOL while its caller waits", async () => {
    const { output } = await run(
      [caller("01 N PIC 9(4) VALUE 5.", "N", "DISPLAY N"), DOUBLE],
      async function (n) {
        const once = await this.call("TWICE", { N: n.value });
        n.value = (await this.call("TWICE", once.args)).args.N;
      },
    );
    expect(output).toBe("0020\n");
  });

  it("ends the run when it throws, with the cause", async () => {
    const cause = new Error("no such rate");
    const failure = run(caller("01 N PIC 9.", "N"), () => Promise.reject(cause));
    await expect(failure).rejects.toMatchObject({ name: "RuntimeError", cause, place: { program: "MAIN" } });
  });

  it("cannot store a value that does not fit", async () => {
    const failure = run(caller("01 N PIC 9.", "N"), (n) => {
      n.value = 10;
    });
    await expect(failure).rejects.toThrow("argument 1 of HOST: 10 is not within 0 to 9");
  });
});

describe("a host routine", () => {
  it("takes a record through a codec, and may write back all that it read", async () => {
    const record =
      '01 R. 05 S PIC X VALUE "A". 88 ACTIVE VALUE "A". 05 N PIC 99 VALUE 1. 05 FILLER PIC X VALUE "!".';
    const codec = createCodec(record);
    const HOST = (argument) => argument.write(codec, { ...argument.read(codec), S: "B" });
    const runtime = await runtimeOf(caller(record, "R", "DISPLAY R"), { routines: { HOST } });
    expect((await runtime.run()).output).toBe("B01!\n");
  });

  it("cannot reach storage after it has returned", async () => {
    let kept: Argument;
    const HOST = (argument) => {
      kept = argument;
    };
    await (await runtimeOf(caller("01 N PIC 9.", "N"), { routines: { HOST } })).run();
    expect(() => kept.bytes).toThrow(/HOST has returned/);
  });

  it("cannot reach storage after its run was stopped", async () => {
    const stop = new AbortController();
    let kept: Argument;
    const HOST = (argument) => {
      kept = argument;
      stop.abort(new Error("stopped"));
      return new Promise(() => {});
    };
    const runtime = await runtimeOf(caller("01 N PIC 9.", "N"), { routines: { HOST } });
    await expect(runtime.run({ signal: stop.signal })).rejects.toThrow("stopped");
    expect(() => kept.bytes).toThrow("stopped");
  });

  it("sees what was displayed before it was called", async () => {
    const events = [];
    const source = program("P", { body: 'DISPLAY "a" CALL "HOST" DISPLAY "b"' });
    const routines = { HOST: () => void events.push("host") };
    await (await runtimeOf(source, { routines, onOutput: (text) => events.push(text) })).run();
    expect(events).toEqual(["a\n", "host", "b\n"]);
  });
});
