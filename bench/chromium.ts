// The computing workloads on a page's main thread, beside the same bundle in Node. Each sample has a page or
// a process of its own, so that it starts with nothing compiled.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { compile } from "../api/index.ts";
import { geometricMean, ROOT, showRatio, speedOf, type Timing } from "./processes.ts";
import type { Report } from "./section.ts";
import { COMPUTING_WORKLOADS, WORKLOAD_FOLDER } from "./speed.ts";

const SAMPLES = 5;
/** Student's t at 95% confidence, for so many samples. */
const T_VALUE = 2.776;

const TARGET = 1.3;
const RUNNER = "bench/chromium/run.js";

/** No server listens there: the page's requests are answered from the checkout. */
const ORIGIN = "http://127.0.0.1";

interface Run {
  readonly seconds: number;
  readonly output: string;
}

const callOf = (url: string, bytes: Uint8Array): string =>
  `import(${JSON.stringify(url)}).then(({ timeRun }) => timeRun([${bytes}]))`;

function runInNode(bytes: Uint8Array): Run {
  const call = callOf(pathToFileURL(path.join(ROOT, RUNNER)).href, bytes);
  const input = `${call}.then((run) => console.log(JSON.stringify(run)))`;
  return JSON.parse(execFileSync(process.execPath, ["-"], { input, encoding: "utf8" }));
}

async function runInChromium(browser: Browser, bytes: Uint8Array): Promise<Run> {
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname.endsWith(".js") ? { path: path.join(ROOT, pathname) } : { contentType: "text/html" },
    );
  });
  await page.goto(ORIGIN);
  return page.evaluate<Run>(callOf(`${ORIGIN}/${RUNNER}`, bytes)).finally(() => page.close());
}

function timingOf(runs: readonly Run[], expected: string): Timing {
  if (runs.some(({ output }) => output !== expected)) throw new Error("the output is not the expected one");
  const seconds = runs.reduce((sum, run) => sum + run.seconds, 0) / runs.length;
  const deviation = Math.hypot(...runs.map((run) => run.seconds - seconds)) / Math.sqrt(runs.length - 1);
  return { seconds, margin: (T_VALUE * deviation) / Math.sqrt(runs.length) / seconds, samples: runs.length };
}

async function race(browser: Browser, name: string) {
  const read = (extension: string) => fs.readFileSync(path.join(WORKLOAD_FOLDER, name + extension), "utf8");
  const { bytecode } = compile(read(".cbl"));
  const inNode: Run[] = [];
  const inChromium: Run[] = [];
  while (inNode.length < SAMPLES) {
    inNode.push(runInNode(bytecode));
    inChromium.push(await runInChromium(browser, bytecode));
  }
  const node = timingOf(inNode, read(".expected"));
  const page = timingOf(inChromium, read(".expected"));
  const ratio = speedOf(node, page);
  const times = `Node ${node.seconds.toFixed(3)} s   Chromium ${page.seconds.toFixed(3)} s`;
  console.log(`  ${name.padEnd(10)} ${times}   ${showRatio(ratio)}`);
  return { name, node, chromium: page, ratio };
}

export async function measureChromium(): Promise<Report> {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  const races = [];
  try {
    for (const name of COMPUTING_WORKLOADS) races.push(await race(browser, name));
  } finally {
    await browser.close();
  }
  const mean = geometricMean(races.map(({ ratio }) => ratio));
  const text = `the time in Chromium, geometric mean: ${showRatio(mean)} that in Node (at most ${TARGET})`;
  return { figures: races, findings: [{ text, met: mean.value <= TARGET }] };
}
