import { compilerOptionsOf } from "../api/compile.ts";
import { defaultDialect, dialects } from "../compiler/dialects.ts";
import { describeCopybook, firstLevel } from "../compiler/generate/copybook.ts";
import { generateTypes } from "../compiler/generate/types.ts";
import { ASCII } from "../vm/data/charset.ts";
import { optionsOf } from "./compiling.ts";
import { isBuilt, modulesOf, readInput } from "./inputs.ts";
import type { SourceFlags } from "./options.ts";

/** The TypeScript types of some files. A source that starts with a level number is a copybook. */
export async function typesOf(files: readonly string[], flags: SourceFlags): Promise<string> {
  const dialect = dialects[flags.dialect ?? defaultDialect.name];
  const options = { ...compilerOptionsOf(optionsOf(flags)), dialect, charset: ASCII };
  const inputs = files.map(readInput);
  const copybooks = inputs.filter((input) => !isBuilt(input) && firstLevel(input, options) !== undefined);
  const others = inputs.filter((input) => !copybooks.includes(input));
  const programs = (await modulesOf(others, flags)).flatMap((module) => module.programs);
  const records = copybooks.flatMap((copybook) => describeCopybook(copybook, options).records);
  return generateTypes(programs, records);
}
