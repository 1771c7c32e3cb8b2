// Tries many seeds, and writes a reduced program for each disagreement into build/differential.
//
//   npm run fuzz -- --kind wild --from 1000 --count 500
//   npm run fuzz -- --kind valid --cobc

import fs from "node:fs";
import { parseArgs } from "node:util";
import { findDisagreement, GNUCOBOL, NATIVE_TIER } from "./engines.ts";
import { generate, type Kind, optionsFor, sourceOf } from "./programs.ts";
import { reduce } from "./reduce.ts";

const FOLDER = "build/differential";

const { values } = parseArgs({
  options: {
    kind: { type: "string", default: "wild" },
    from: { type: "string", default: "1000" },
    count: { type: "string", default: "200" },
    cobc: { type: "boolean", default: false },
    unreduced: { type: "boolean", default: false },
  },
});
const engines = values.cobc ? GNUCOBOL : NATIVE_TIER;
const sameKind = (a, b) => a?.engine === b.engine && a.detail.slice(0, 4) === b.detail.slice(0, 4);

fs.mkdirSync(FOLDER, { recursive: true });
let faults = 0;
for (let seed = Number(values.from); seed < Number(values.from) + Number(values.count); seed++) {
  if (seed % 100 === 0) console.log(`seed ${seed}`);
  const programs = generate(values.kind as Kind, seed);
  const options = optionsFor(values.kind as Kind, seed);
  let found = await findDisagreement(sourceOf(programs), engines, options);
  if (!found) continue;
  const faulty = found.engine in engines ? { [found.engine]: engines[found.engine] } : {};
  if (!values.unreduced) {
    await reduce(programs, async () => {
      const again = await findDisagreement(sourceOf(programs), faulty, options);
      if (!sameKind(again, found)) return false;
      found = again;
      return true;
    });
  }
  const file = `${FOLDER}/${values.kind}-${seed}.cbl`;
  fs.writeFileSync(file, sourceOf(programs));
  console.log(`${file} ${JSON.stringify(options)}: ${found.engine}: ${found.detail}\n`);
  faults++;
}
console.log(`${values.count} programs, ${faults} with a disagreement`);
process.exitCode = faults > 0 ? 1 : 0;
