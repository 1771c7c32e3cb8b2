import { describe, expect, it } from "vitest";
import { BytecodeError, CompileError, check, compile, createRuntime, RuntimeError } from "../../api/index.ts";
import { logFile, program, runtimeOf, sleep, textOf } from "./support.ts";

const ECHO = program("ECHO", {
  storage: "01 L PIC X(5).",
  body: `DISPLAY "? " WITH NO ADVANCING
    PERFORM 2 TIMES ACCEPT L DISPLAY "[" L "]" END-PERFORM`,
});

describe("compile", () => {
  it("throws a CompileError with every diagnostic, as check gives them", () => {
    const source = { name: "bad.cbl", content: program("BAD", { body: "DISPLAY ONE\nDISPLAY TWO" }) };
    const diagnostics = check(source);
    expect(diagnostics.map(({ span }) => `${span.file}:${span.line}`)).toEqual(["bad.cbl:8", "bad.cbl:9"]);
    expect(() => compile(source)).toThrow(CompileError);
    expect(() => compile(source)).toThrow(expect.objectContaining({ diagnostics }));
  });

  it("finds copybooks by name, by file name and in a library", async () => {
    const source = program("P", { storage: "COPY A. COPY B. COPY B OF LIB.", body: "DISPLAY A B C" });
    const item = (name) => `01 ${name} PIC X VALUE "${name}".`;
    const copybooks = { A: item("A"), "b.cpy": item("B"), "LIB/B.cpy": item("C") };
    const runtime = await createRuntime(compile(source, { copybooks }).bytecode);
    expect((await runtime.run()).output).toBe("ABC\n");
  });

  it("refuses options and sources that make no sense", () => {
    expect(() => compile(ECHO, { dialect: "cics" })).toThrow(/dialect must be one of gnu/);
    expect(() => compile(ECHO, { copybook: {} })).toThrow(/no option "copybook"/);
    expect(() => compile(undefined)).toThrow(/a source is a string/);
  });
});

describe("createRuntime", () => {
  it("refuses what is not bytecode", async () => {
    const { bytecode } = compile(ECHO);
    await expect(createRuntime(bytecode.subarray(0, 40))).rejects.toThrow(BytecodeError);
    await expect(createRuntime(ECHO)).rejects.toThrow(/bytes of a .cbo/);
    await expect(createRuntime({ bytecode })).rejects.toThrow(/bytes of a .cbo/);
  });

  it("refuses a misspelt or impossible limit", async () => {
    await expect(runtimeOf(ECHO, { limits: { step: 5 } })).rejects.toThrow(/no limit "step"/);
    await expect(runtimeOf(ECHO, { limits: { steps: Number.NaN } })).rejects.toThrow(/whole number/);
  });

  it("links several modules, and asks the host for others", async () => {
    const built = (name, body) => compile(program(name, { body })).bytecode;
    const runtime = await createRuntime([built("A", 'CALL "B" CALL "C"'), built("B", 'DISPLAY "b"').buffer], {
      findProgram: async (name) => built(name, `DISPLAY "found ${name}"`),
    });
    expect((await runtime.run()).output).toBe("b\nfound C\n");
  });
});

describe("run", () => {
  it("gives the return code and both streams, and streams them in order", async () => {
    const pieces = [];
    const body = 'DISPLAY "é1" DISPLAY "2" UPON SYSERR DISPLAY "3" MOVE 12 TO RETURN-CODE STOP RUN';
    const runtime = await runtimeOf(program("P", { body }), { onOutput: (...piece) => pieces.push(piece) });
    expect(await runtime.run()).toEqual({ returnCode: 12, output: "é1\n3\n", errorOutput: "2\n" });
    expect(pieces).toEqual([
      ["é1\n", "stdout"],
      ["2\n", "stderr"],
      ["3\n", "stdout"],
    ]);
  });

  it("starts afresh each time", async () => {
    const source = program("P", {
      storage: "01 N PIC 9 VALUE 0. 01 L PIC X.",
      body: "ACCEPT L ADD 1 TO N DISPLAY L N",
    });
    const runtime = await runtimeOf(source, { input: "a\nb\n" });
    expect((await runtime.run()).output).toBe("a1\n");
    expect((await runtime.run({ input: "z" })).output).toBe("z1\n");
    expect((await runtime.run()).output).toBe("a1\n");
  });

  it("shows the prompt before ACCEPT waits", async () => {
    const events = [];
    const lines = ["one", "two\r\n"];
    const runtime = await runtimeOf(ECHO, {
      onOutput: (text) => events.push(text),
      async input() {
        events.push("asked");
        await sleep(1);
        return lines.shift();
      },
    });
    await runtime.run();
    expect(events).toEqual(["? ", "asked", "[one  ]\n", "asked", "[two  ]\n"]);
  });

  it("keeps a line that comes after its run was stopped for the next run", async () => {
    const stop = new AbortController();
    const answers = [];
    const runtime = await runtimeOf(ECHO, {
      input: () =>
        stop.signal.aborted ? "next" : new Promise((resolve) => answers.push(resolve) && stop.abort()),
    });
    await expect(runtime.run({ signal: stop.signal })).rejects.toThrow(/abort/);
    answers[0]("late");
    expect((await runtime.run()).output).toBe("? [late ]\n[next ]\n");
  });

  it("hands over output while the program is still computing", async () => {
    const stop = new AbortController();
    const source = program("P", { body: 'DISPLAY "started" PERFORM UNTIL 1 = 2 CONTINUE END-PERFORM' });
    const runtime = await runtimeOf(source, { onOutput: (text) => stop.abort(new Error(text)) });
    await expect(runtime.run({ signal: stop.signal })).rejects.toThrow("started");
  });

  it("rejects with what onOutput throws, and stays usable", async () => {
    let failures = 1;
    const runtime = await runtimeOf(program("P", { body: 'DISPLAY "x"' }), {
      onOutput() {
        if (failures-- > 0) throw new Error("no room");
      },
    });
    await expect(runtime.run()).rejects.toThrow("no room");
    expect((await runtime.run()).output).toBe("x\n");
  });

  it("rejects with a RuntimeError that has the place and the output so far", async () => {
    const storage = "01 T. 05 E PIC X OCCURS 2. 01 I PIC 9 VALUE 3.";
    const runtime = await runtimeOf(program("P", { storage, body: 'DISPLAY "before"\nDISPLAY "x" E (I)' }));
    const error = await runtime.run().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RuntimeError);
    expect(error).toMatchObject({ place: { program: "P", line: 9 }, output: "before\n" });
  });

  it("reads the clock, arguments and environment that it is given", async () => {
    const sources = ["DATE", "DATE YYYYMMDD", "DAY", "DAY YYYYDDD", "DAY-OF-WEEK", "TIME", "COMMAND-LINE"];
    const body = [...sources, 'ENVIRONMENT "CITY"']
      .map((from) => `ACCEPT L FROM ${from} DISPLAY L`)
      .join("\n");
    const source = program("P", { storage: "01 L PIC X(9).", body: `${body} DISPLAY FUNCTION CURRENT-DATE` });
    const options = { clock: "2032-12-26T23:59:58.76-03:30", args: ["a", "b c"], env: { CITY: "Zürich" } };
    const { output } = await (await runtimeOf(source, options)).run();
    expect(output.trim().split(/ *\n/)).toEqual([
      ...["321226", "20321226", "32361", "2032361", "7", "23595876"],
      ...["a b c", "Zürich", "2032122623595876-0330"],
    ]);
  });

  it("repeats FUNCTION RANDOM for one seed", async () => {
    const source = program("P", { body: "DISPLAY FUNCTION RANDOM" });
    const draw = async (randomSeed) => (await (await runtimeOf(source, { randomSeed })).run()).output;
    expect(await draw(7)).toBe(await draw(7));
    expect(await draw(7)).not.toBe(await draw(8));
  });

  it("reads and writes files in memory", async () => {
    const body = 'OPEN EXTEND LOG-FILE WRITE LOG-LINE FROM "second"';
    const options = { files: { "real.log": "first\n" }, assign: { JOURNAL: "real.log" } };
    const runtime = await runtimeOf(program("P", { ...logFile('"JOURNAL"'), body }), options);
    await runtime.run();
    expect(textOf(runtime.files.get("real.log"))).toBe("first\nsecond\n");
  });
});
