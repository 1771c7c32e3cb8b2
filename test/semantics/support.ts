import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Diagnostics } from "../../compiler/diagnostics/index.ts";
import { dialects } from "../../compiler/dialects.ts";
import { analyse } from "../../compiler/semantics/analyse.ts";
import { itemsIn } from "../../compiler/semantics/model/index.ts";
import { parse } from "../../compiler/syntax/parse.ts";
import { ASCII } from "../../vm/data/charset.ts";

/** A free-format program from the parts that a test cares about. */
export function source({ names = "", select = "", files = "", data = "", using = "", code = "" }) {
  return [
    "IDENTIFICATION DIVISION. PROGRAM-ID. SAMPLE.",
    "ENVIRONMENT DIVISION.",
    names && `CONFIGURATION SECTION. SPECIAL-NAMES. ${names}`,
    select && `INPUT-OUTPUT SECTION. FILE-CONTROL. ${select}`,
    "DATA DIVISION.",
    files && `FILE SECTION. ${files}`,
    `WORKING-STORAGE SECTION. ${data}`,
    `PROCEDURE DIVISION ${using}.`,
    code,
    "",
  ].join("\n");
}

export function analysed(parts, dialectName = "gnu") {
  const diagnostics = new Diagnostics();
  const dialect = dialects[dialectName];
  const content = typeof parts === "string" ? parts : source(parts);
  const group = parse({ name: "sample.cbl", content }, { dialect, format: "free" }, diagnostics);
  const [program] = analyse(
    group.programs,
    { dialect, charset: ASCII, encoding: group.encoding },
    diagnostics,
  );
  const items = program.areas.flatMap(({ records }) => records).flatMap((record) => itemsIn(record));
  return { program, diagnostics: diagnostics.all, item: (name) => items.find((item) => item.name === name) };
}

/** What a free-format program displays when GnuCOBOL builds and runs it. */
export function runWithCobc(content) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-semantics-"));
  try {
    fs.writeFileSync(path.join(cwd, "sample.cbl"), content);
    const build = spawnSync("cobc", ["-x", "-free", "-w", "sample.cbl"], { cwd, encoding: "utf8" });
    if (build.status !== 0) throw new Error(build.stderr);
    return spawnSync("./sample", { cwd, encoding: "utf8" }).stdout;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}
