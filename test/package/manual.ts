import fs from "node:fs";
import path from "node:path";
import { folderWith } from "../api/support.ts";
import { ROOT } from "../support/needs.ts";

/** The fenced blocks of a page of the manual, and a project that has cbo and those that are named as files. */
export function examplesOf(page: string) {
  const text = fs.readFileSync(path.join(ROOT, "docs", page), "utf8");
  const blocks = [...text.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));
  const folder = folderWith(
    Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code])),
  );
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(ROOT, path.join(folder, "node_modules/cbo"));
  const codeIn = (wanted: string) =>
    blocks
      .filter(({ language }) => language === wanted)
      .map(({ code }) => code)
      .join("");
  return { text, folder, codeIn };
}
