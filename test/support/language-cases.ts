// The programs under test/language. Each says in comments what it must do:
//
//   *> expect: TEXT     the next line of output, with trailing spaces ignored
//   *> exit: N          the return code, if it is not 0
//   *> fails: TEXT      it ends in a run-time error, whose report holds TEXT
//   *> input: TEXT      a line for ACCEPT
//   *> options: JSON    options for `compile` and `createRuntime`, such as dialect, args, env or clock
//
// differential.test.ts expects the same of GnuCOBOL, unless the program says otherwise:
//
//   *> cobc lacks: FEATURE    it is not run there
//   *> cobc differs: REASON   a deliberate difference, which docs/dialects.md lists. One sentence on one line.
//   *> cobc shows: TEXT       goes with `differs`: what GnuCOBOL prints for the last `expect` above.
//                             The other lines are then still compared.
//
// The .cpy files in a program's folder are its copybooks.

import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./needs.ts";

const FOLDER = path.join(ROOT, "test/language");

function annotations(source: string, name: string) {
  return [...source.matchAll(new RegExp(`\\*> ${name}: ?(.*)`, "g"))].map((match) => match[1].trimEnd());
}

function linesFromCobc(source: string) {
  if (annotations(source, "cobc shows").length === 0) return undefined;
  const lines: string[] = [];
  for (const [, name, text] of source.matchAll(/\*> (expect|cobc shows): ?(.*)/g)) {
    if (name !== "expect") lines.pop();
    lines.push(text.trimEnd());
  }
  return lines;
}

function copybooksIn(folder: string) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(".cpy"));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));
}

export function languageCases() {
  const names = fs
    .readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".cbl"));
  return names.sort().map((name) => {
    const file = path.join(FOLDER, name);
    const content = fs.readFileSync(file, "utf8");
    const input = annotations(content, "input").map((line) => `${line}\n`);
    const options = annotations(content, "options").map((text) => JSON.parse(text));
    return {
      name,
      source: { name: path.basename(name), content },
      options: Object.assign(
        { copybooks: copybooksIn(path.dirname(file)), input: input.join("") },
        ...options,
      ),
      lines: annotations(content, "expect"),
      returnCode: Number(annotations(content, "exit")[0] ?? 0),
      failure: annotations(content, "fails"),
      cobc: {
        lacks: annotations(content, "cobc lacks"),
        differs: annotations(content, "cobc differs"),
        lines: linesFromCobc(content),
      },
    };
  });
}

export function linesOf(output: string) {
  return output === ""
    ? []
    : output
        .replace(/\n$/, "")
        .split("\n")
        .map((line) => line.trimEnd());
}
