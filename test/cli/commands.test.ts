import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, logFile, program } from "../api/support.ts";
import { cbo } from "./support.ts";

const HELLO = program("HELLO", { body: 'DISPLAY "hello" MOVE 3 TO RETURN-CODE STOP RUN' });
const BROKEN = program("BROKEN", { storage: "01 TOTAL PIC 9.", body: "DISPLAY TOTTAL" });
const OVERRUN = program("OVERRUN", {
  storage: '01 T VALUE "abc". 05 E PIC X OCCURS 2. 05 FILLER PIC X. 01 I PIC 9 VALUE 3.',
  body: 'DISPLAY "before" DISPLAY E (I)',
});
const says = (name, text) => program(name, { body: `DISPLAY "${text}" GOBACK` });

describe("cbo", () => {
  it("prints help and its version", () => {
    expect(cbo(".", ["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/run[\s\S]*disasm/),
    });
    expect(cbo(".", ["run", "--help"]).stdout).toMatch(/--interpret/);
    expect(cbo(".", ["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it.each([
    [[], /Usage/],
    [["rnu"], /Did you mean run/],
    [["run"], /missing required argument/],
    [["run", "--", "a.cbl"], /missing required argument/],
    [["run", "a.cbl", "--dialect", "x"], /gnu, cobol85/],
    [["run", "a.cbl", "--file", "x"], /NAME=PATH/],
  ])("has status 2 for the wrong usage %j", (args, message) => {
    expect(cbo(".", args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  it.each([
    ["none.cbl", /^cbo: error: none.cbl cannot be read: no such file or directory\n$/],
    [".", /^cbo: error: . cannot be read: .*directory\n$/],
    ["empty.cbo", /^cbo: error: empty.cbo: .*\n$/],
    ["empty.cbl", /^empty.cbl:1:1: error/],
    ["broken.cbl", /^broken.cbl:8:9: error CBO\d+: [\s\S]*\^{6}[\s\S]*TOTAL/],
  ])("has status 1 and says why %s cannot run", (file, message) => {
    const folder = folderWith({ "empty.cbo": "", "empty.cbl": "", "broken.cbl": BROKEN });
    expect(cbo(folder, ["run", file])).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

describe("cbo run", () => {
  it.each([[[]], [["--interpret"]], [["--native-tier", "eager"]]])("exits with RETURN-CODE %j", (flags) => {
    const result = cbo(folderWith({ "a.cbl": HELLO }), ["run", "a.cbl", ...flags]);
    expect(result).toEqual({ status: 3, stdout: "hello\n", stderr: "" });
  });

  it("hands over its arguments, environment and input", () => {
    const sources = [
      "ARGUMENT-NUMBER",
      "ARGUMENT-VALUE",
      "ARGUMENT-VALUE",
      'ENVIRONMENT "CITY"',
      "SYSIN",
      "SYSIN",
    ];
    const body = sources.map((from) => `ACCEPT L FROM ${from} DISPLAY FUNCTION TRIM (L)`).join("\n");
    const folder = folderWith({ "a.cbl": program("P", { storage: "01 L PIC X(9).", body }) });
    const options = { env: { CITY: "Oslo" }, input: "one\r\ntwo" };
    const { stdout } = cbo(folder, ["run", "a.cbl", "--", "--help", "--"], options);
    expect(stdout).toBe("000000002\n--help\n--\nOslo\none\ntwo\n");
  });

  it("flushes its output before it reports a run-time error, which bounds checks find", () => {
    const folder = folderWith({ "a.cbl": OVERRUN });
    const stderr = expect.stringMatching(/^a.cbl:8: run-time error EC-BOUND-SUBSCRIPT/);
    expect(cbo(folder, ["run", "a.cbl"])).toEqual({ status: 1, stdout: "before\n", stderr });
    expect(cbo(folder, ["run", "a.cbl", "--no-bounds-checks"]).stdout).toBe("before\nc\n");
  });

  it("finds copybooks by -I, then COBCPY, then beside the source", () => {
    const item = (name, value) => `01 ${name} PIC X VALUE "${value}".`;
    const folder = folderWith({
      "src/c.cbl": program("P", { storage: "COPY A. COPY B. COPY C.", body: "DISPLAY A B C" }),
      "flag/A.cpy": item("A", 1),
      "variable/A.cpy": item("A", 2),
      "variable/b.cpy": item("B", 2),
      "src/B.cpy": item("B", 3),
      "src/c.copy": item("C", 3),
    });
    expect(cbo(folder, ["run", "src/c.cbl", "-I", "flag"], { env: { COBCPY: "x:variable" } }).stdout).toBe(
      "123\n",
    );
  });

  it("finds a copybook that is named as on Windows", () => {
    const folder = folderWith({
      "a.cbl": program("P", { storage: 'COPY "lib\\salerec".', body: "DISPLAY A" }),
      "lib/SaleRec.Cpy": '01 A PIC X VALUE "a".',
    });
    expect(cbo(folder, ["run", "a.cbl"]).stdout).toBe("a\n");
  });

  it("finds programs by -L, then COB_LIBRARY_PATH, then beside the main file", () => {
    const folder = folderWith({
      "src/main.cbl": program("MAIN", { body: 'CALL "A" CALL "B" CALL "C"' }),
      "flag/A.cbl": says("A", 1),
      "variable/A.cbl": says("A", 2),
      "b.cbl": says("B", 2),
      "src/B.cbl": says("B", 3),
      "src/c.cob": says("C", 3),
    });
    cbo(folder, ["build", "b.cbl", "-o", "variable/B.cbo"]);
    const result = cbo(folder, ["run", "src/main.cbl", "-L", "flag"], {
      env: { COB_LIBRARY_PATH: "variable" },
    });
    expect(result.stdout).toBe("1\n2\n3\n");
  });

  it("takes the main program from the first file, be it source or built", () => {
    const folder = folderWith({ "a.cbl": says("A", "a"), "b.cbl": says("B", "b") });
    cbo(folder, ["build", "b.cbl"]);
    expect(cbo(folder, ["run", "a.cbl", "b.cbo"]).stdout).toBe("a\n");
    expect(cbo(folder, ["run", "b.cbo", "a.cbl"]).stdout).toBe("b\n");
  });

  it("assigns files with --file", () => {
    const body = 'OPEN OUTPUT LOG-FILE WRITE LOG-LINE FROM "x" CLOSE LOG-FILE';
    const folder = folderWith({ "a.cbl": program("P", { ...logFile('"JOURNAL"'), body }) });
    cbo(folder, ["run", "a.cbl", "--file", "JOURNAL=a=b.log"]);
    expect(fs.readFileSync(path.join(folder, "a=b.log"), "utf8")).toBe("x\n");
  });
});

describe("cbo build", () => {
  it("makes a .cbo that runs without its source, and without the compiler", () => {
    const spy = `const fs = require("fs"), read = fs.readFileSync;
      fs.readFileSync = (...args) => {
        const content = read(...args);
        if (content.includes("IDENTIFICATION")) process.exit(99);
        return content;
      };`;
    const folder = folderWith({ "a.cbl": HELLO, "spy.cjs": spy });
    const env = { NODE_OPTIONS: "--require ./spy.cjs" };
    expect(cbo(folder, ["build", "a.cbl"])).toEqual({ status: 0, stdout: "", stderr: "" });
    fs.writeFileSync(path.join(folder, "a.cbl"), "");
    expect(cbo(folder, ["run", "a.cbo"], { env })).toMatchObject({ status: 3, stdout: "hello\n" });
    expect(cbo(folder, ["run", "a.cbl"], { env }).status).toBe(99);
  });

  it("can leave out the symbols", () => {
    const folder = folderWith({ "secret.cbl": OVERRUN });
    cbo(folder, ["build", "secret.cbl", "--no-symbols", "-o", "a.cbo"]);
    expect(cbo(folder, ["run", "a.cbo"]).stderr).toMatch(/^run-time error/);
    expect(fs.readFileSync(path.join(folder, "a.cbo"), "latin1")).not.toContain("secret");
  });

  it("destroys neither a source nor, when it fails, the old output", () => {
    const folder = folderWith({ "a.cbl": HELLO, "b.cbl": BROKEN, "b.cbo": "old" });
    expect(cbo(folder, ["build", "a.cbl", "-o", "./a.cbl"]).status).toBe(2);
    expect(cbo(folder, ["build", "b.cbl"]).status).toBe(1);
    expect(cbo(folder, ["build", "a.cbl", "-o", "none/a.cbo"]).stderr).toMatch(/its folder does not exist/);
    const contents = fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file), "utf8"));
    expect(contents).toEqual([HELLO, BROKEN, "old"]);
  });
});

describe("cbo check and disasm", () => {
  it("reports diagnostics as text or as JSON", () => {
    const folder = folderWith({ "a.cbl": HELLO, "b.cbl": BROKEN });
    expect(cbo(folder, ["check", "a.cbl"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(cbo(folder, ["check", "a.cbl", "--json"]).stdout).toBe("[]\n");
    expect(cbo(folder, ["check", "b.cbl"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/TOTTAL/),
    });
    const { status, stdout } = cbo(folder, ["check", "b.cbl", "--json"]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { severity: "error", span: { file: "b.cbl", line: 8, column: 9 } },
    ]);
  });

  it("lists a .cbo as it lists its source", () => {
    const folder = folderWith({ "a.cbl": HELLO });
    cbo(folder, ["build", "a.cbl"]);
    const { stdout } = cbo(folder, ["disasm", "a.cbo"]);
    expect(stdout).toMatch(/program HELLO[\s\S]*"hello"/);
    expect(cbo(folder, ["disasm", "a.cbl"]).stdout).toBe(stdout);
  });
});
