// Writes the AssemblyScript that derives from the control blocks of files and sorts.

import * as block from "../vm/data/file-control-block.ts";
import { ADVANCINGS } from "../vm/data/file-statements.ts";
import * as sortBlocks from "../vm/data/sort-blocks.ts";

export function filesSource(): string {
  const Advancing = Object.fromEntries(ADVANCINGS.map((name, index) => [name, index]));
  return constantsSource({ ...block, Advancing });
}

export const sortingSource = (): string => constantsSource(sortBlocks);

function constantsSource(constants: Record<string, number | Record<string, number>>): string {
  const declarations = Object.entries(constants).map(([name, value]) => {
    if (typeof value === "number") return `export const ${name}: i32 = ${value};\n`;
    const members = Object.entries(value).map(([member, number]) => `${member} = ${number}`);
    return `export const enum ${name} { ${members.join(", ")} }\n`;
  });
  return declarations.join("");
}
