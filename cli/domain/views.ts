import fs from "node:fs";
import path from "node:path";
import { readText } from "../../stdlib/monitor/node/text-files.ts";
import { parseViews, type Views } from "../../stdlib/xatmi/fml/views.ts";
import { foldersIn } from "../inputs.ts";
import { CommandError, checkOutputFile, writeOutputFile } from "../output.ts";

const read = (file: string) => readText(file, "latin1");

/** The files that a pair of Tuxedo's variables names, with or without 32 after them. */
function filesIn(listVariable: string, foldersVariable: string): string[] {
  const files = ["", "32"].flatMap((suffix) => {
    const folders = [...foldersIn(foldersVariable + suffix), "."];
    const names = process.env[listVariable + suffix]?.split(",").filter((name) => name !== "") ?? [];
    return names.map((name) => {
      // Tuxedo names the compiled form, NAME.V. Its source is NAME.v.
      const source = name.replace(/\.V+$/, ".v");
      const file = folders.map((folder) => path.resolve(folder, source)).find((each) => fs.existsSync(each));
      if (file !== undefined) return file;
      throw new CommandError(
        `${listVariable}${suffix} names ${source}, which is not in ${folders.join(" or ")}`,
      );
    });
  });
  return [...new Set(files)];
}

export function viewsOfEnvironment(): Views {
  return parseViews(filesIn("VIEWFILES", "VIEWDIR").map(read), filesIn("FIELDTBLS", "FLDTBLDIR").map(read));
}

export function writeViewCopybooks(files: readonly string[], folder: string): void {
  const views = parseViews(files.map(read), []);
  if (views.size === 0) throw new CommandError(`there is no view in ${files.join(" or ")}`);
  fs.mkdirSync(folder, { recursive: true });
  for (const { name, copybook } of views.values()) {
    const file = path.join(folder, `${name.toUpperCase()}.cbl`);
    checkOutputFile(file, files);
    writeOutputFile(file, copybook);
  }
}
