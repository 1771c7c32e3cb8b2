// Writes the AssemblyScript that derives from the control block of a file.

import * as block from "../vm/data/file-control-block.ts";
import { ADVANCINGS } from "../vm/data/file-statements.ts";

export function filesSource(): string {
  const Advancing = Object.fromEntries(ADVANCINGS.map((name, index) => [name, index]));
  const declarations = Object.entries({ ...block, Advancing }).map(([name, value]) => {
    if (typeof value === "number") return `export const ${name}: i32 = ${value};\n`;
    const members = Object.entries(value).map(([member, number]) => `${member} = ${number}`);
    return `export const enum ${name} { ${members.join(", ")} }\n`;
  });
  return declarations.join("");
}
