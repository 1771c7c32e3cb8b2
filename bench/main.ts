// `npm run bench [-- SECTION...]` measures the built package against its targets.

import fs from "node:fs";
import { chartOf } from "./chart.ts";
import { measureChromium } from "./chromium.ts";
import { describeCompile, measureCompile } from "./compile.ts";
import { describeEmbedding, measureEmbedding } from "./embedding.ts";
import { measureLimit } from "./limit.ts";
import { measureMemory } from "./memory.ts";
import { describeMonitor, measureMonitor } from "./monitor.ts";
import { type Report, type Section, section } from "./section.ts";
import { describeSort, measureSort } from "./sort.ts";
import { measurePrograms, measureWorkloads } from "./speed.ts";
import { measureStartUp } from "./start-up.ts";

const SECTIONS: Readonly<Record<string, Section>> = {
  workloads: measureWorkloads,
  programs: measurePrograms,
  limit: measureLimit,
  memory: measureMemory,
  "start-up": measureStartUp,
  chromium: measureChromium,
  compile: section(measureCompile, describeCompile),
  embedding: section(measureEmbedding, describeEmbedding),
  sort: section(measureSort, describeSort),
  monitor: section(measureMonitor, describeMonitor),
};

const OUTPUT_FOLDER = "build/bench";

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section ${unknown}. There are: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

// Node reads these certificates as it starts, which can take longer than a whole workload.
delete process.env.NODE_EXTRA_CA_CERTS;

const reports: Record<string, Report> = {};
for (const name of wanted) {
  console.log(`\n${name}`);
  const report = await SECTIONS[name]!();
  for (const { text, met } of report.findings) console.log(`  ${met ? "met   " : "MISSED"}  ${text}`);
  reports[name] = report;
}

fs.mkdirSync(OUTPUT_FOLDER, { recursive: true });
fs.writeFileSync(`${OUTPUT_FOLDER}/results.json`, `${JSON.stringify(reports, undefined, 2)}\n`);
const bars = Object.values(reports).flatMap((report) => report.bars ?? []);
if (bars.length > 0) fs.writeFileSync(`${OUTPUT_FOLDER}/speed.svg`, chartOf(bars));
console.log(`\nThe results are in ${OUTPUT_FOLDER}.`);

const findings = Object.values(reports).flatMap((report) => report.findings);
process.exitCode = findings.every(({ met }) => met) ? 0 : 1;
