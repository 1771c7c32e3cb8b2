import { spawnSync } from "node:child_process";
import path from "node:path";
import { expect, test } from "vitest";
import { limits } from "../../compiler/limits.ts";
import { parseFile, program } from "../syntax/parsing.ts";

const last = (source, copybooks = {}) => parseFile(source, { copybooks }).diagnostics.at(-1);

test("a COPY cycle", () => {
  expect(last(program("COPY A."), { A: "COPY B.", B: "COPY A." })).toMatchObject({
    code: "CBO1302",
    span: { file: "B" },
  });
});

test("COPY depth", () => {
  const chain = (depth) =>
    Object.fromEntries(
      Array.from({ length: depth }, (_, n) => [`C${n}`, n + 1 < depth ? `COPY C${n + 1}.` : "GOBACK."]),
    );
  expect(last(program("COPY C0."), chain(limits.copyDepth))).toBeUndefined();
  expect(last(program("COPY C0."), chain(limits.copyDepth + 1)).code).toBe("CBO1303");
});

test("the size of a file", () => {
  expect(last(new Uint8Array(limits.sourceBytes + 1)).code).toBe("CBO1003");
  expect(last(`${"\n".repeat(limits.sourceLines)}A`).code).toBe("CBO1006");
});

test.each([
  ["nested statements", limits.nesting - 1, (n) => `${"IF A ".repeat(n)}GOBACK.`],
  ["nested parentheses", limits.parentheses, (n) => `COMPUTE A = ${"(".repeat(n)}1${")".repeat(n)}.`],
  ["operators in one statement", limits.operators, (n) => `COMPUTE A = 1${" + 1".repeat(n)}.`],
  ["words in one statement", limits.statementWords - 1, (n) => `DISPLAY${" 1".repeat(n)}.`],
])("%s", { timeout: 30_000 }, (what, most, make) => {
  expect(last(program(make(most)))).toBeUndefined();
  expect(last(program(make(most + 1)))).toMatchObject({
    code: "CBO2007",
    message: expect.stringContaining(what),
  });
});

test("the number of errors", () => {
  const { codes } = parseFile(program("MOVE.\n".repeat(10_000)));
  expect(codes).toHaveLength(limits.diagnostics + 1);
  expect(codes.at(-1)).toBe("CBO1001");
});

test.each([
  ["copybooks that each copy the next ten times", (next) => `COPY ${next}. `.repeat(10)],
  [
    "a replacement that multiplies at each level",
    (next) => `COPY ${next} REPLACING ==A== BY ==${"A ".repeat(10)}==.`,
  ],
])("refused within 768 MB: %s", { timeout: 90_000 }, (_, make) => {
  const copybooks = Object.fromEntries(
    Array.from({ length: 30 }, (_, n) => [`C${n}`, n < 29 ? make(`C${n + 1}`) : "A"]),
  );
  const script = `
    import { Diagnostics } from "./compiler/diagnostics/index.ts";
    import { dialects } from "./compiler/dialects.ts";
    import { parse } from "./compiler/syntax/parse.ts";
    const copybooks = ${JSON.stringify(copybooks)};
    const diagnostics = new Diagnostics();
    const findCopybook = (name) => ({ name, content: copybooks[name] });
    parse({ name: "main", content: "COPY C0." }, { dialect: dialects.gnu, findCopybook }, diagnostics);
    console.log(diagnostics.all.map(({ code }) => code).join());`;
  const args = ["--max-old-space-size=768", "--import=tsx", "--input-type=module", "--eval", script];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: path.resolve(import.meta.dirname, "../.."),
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe("CBO1004\n");
});
