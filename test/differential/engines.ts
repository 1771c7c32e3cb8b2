// Runs a generated source in each way, and finds where the ways disagree.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { moduleOf } from "../../api/bytecode.ts";
import { compile } from "../../api/compile.ts";
import { Session } from "../../api/session.ts";
import { Register } from "../../vm/bytecode/machine.ts";
import { formatRuntimeError, RuntimeError } from "../../vm/errors.ts";
import { ROUNDS } from "./programs.ts";

/** How often a tick passes before it is compiled. Low numbers enter native code in the middle of loops. */
const THRESHOLDS = [0, 2, 25];

const MAX_STEPS = 300_000;

export interface Disagreement {
  readonly engine: string;
  readonly detail: string;
}

/** All that was displayed, with the final storage at its end. A round that fails is followed by the next. */
async function transcriptOf(module, threshold?: number): Promise<string> {
  let transcript = "";
  const terminal = {
    write(bytes) {
      transcript += Buffer.from(bytes).toString("latin1");
    },
    read: () => undefined,
  };
  const nativeTier = threshold === undefined ? "off" : "eager";
  const session = await Session.open([module], { terminal, nativeTier, limits: { steps: MAX_STEPS } }, {});
  if (threshold) session.unit.memory.setWord(Register.hotThreshold, threshold);
  for (const name of [...Array(ROUNDS).fill("PART0"), "SHOW-ALL"]) {
    try {
      await session.perform({}, () => session.unit.call(name, []));
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      transcript += `${formatRuntimeError(error)}\n`;
    }
  }
  await session.close();
  return transcript;
}

function transcriptOfCobc(source: string): string {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "cbo-differential-"));
  try {
    fs.writeFileSync(path.join(cwd, "sample.cbl"), source);
    const built = spawnSync("cobc", ["-x", "-w", "sample.cbl"], { cwd, encoding: "latin1" });
    if (built.status !== 0) throw new Error(`cobc refuses the program: ${built.stderr}`);
    const { stdout, stderr } = spawnSync(path.join(cwd, "sample"), {
      encoding: "latin1",
      timeout: 20_000,
      maxBuffer: 2 ** 28,
    });
    return stdout + stderr;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const hexadecimal = (character: string) => `~${character.charCodeAt(0).toString(16).padStart(2, "0")}`;

function compare(engine: string, expected: string, actual: string): Disagreement | undefined {
  if (actual === expected) return undefined;
  const [ours, theirs] = [expected.split("\n"), actual.split("\n")];
  const line = Math.max(
    0,
    ours.findIndex((text, index) => text !== theirs[index]),
  );
  const show = (text = "(nothing)") => text.replace(/[^ -}]/g, hexadecimal);
  return {
    engine,
    detail: `line ${line + 1}\n${show(ours[line])} from the interpreter\n${show(theirs[line])} from ${engine}`,
  };
}

type Engine = (module, source: string) => Promise<string> | string;

export const NATIVE_TIER: Record<string, Engine> = Object.fromEntries(
  THRESHOLDS.map((threshold) => [
    `the native tier at ${threshold}`,
    (module) => transcriptOf(module, threshold),
  ]),
);

export const GNUCOBOL: Record<string, Engine> = { cobc: (_, source) => transcriptOfCobc(source) };

/** The first of the engines that differs from the interpreter, or that fails. */
export async function findDisagreement(source: string, engines: Record<string, Engine>, options = {}) {
  let engine = "the compiler";
  try {
    const module = moduleOf(compile(source, options).bytecode);
    engine = "the interpreter";
    const expected = await transcriptOf(module);
    // The tiers notice the limit at different points.
    if (expected.includes("LIMIT-STEPS")) return undefined;
    for (engine of Object.keys(engines)) {
      // A GO TO back into an active loop can leave its counter out of range, which GnuCOBOL does not check.
      if (engine in GNUCOBOL && expected.includes("EC-BOUND")) continue;
      const found = compare(engine, expected, await engines[engine](module, source));
      if (found) return found;
    }
    return undefined;
  } catch (error) {
    return { engine, detail: `failure\n${error.name === "CompileError" ? error.message : error.stack}` };
  }
}
