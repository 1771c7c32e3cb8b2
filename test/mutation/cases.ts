// A case is a kind of input and a seed. Trying one throws if cbo does anything but refuse it or run it.

import assert from "node:assert/strict";
import { BytecodeError, CompileError, RuntimeError } from "../../api/index.ts";
import { languageCases } from "../support/language-cases.ts";
import { compileSource, runBytecode, TIERS } from "../support/run.ts";
import { mutateBytecode } from "./bytecode.ts";
import { pictureProgram } from "./pictures.ts";
import { Random } from "./random.ts";
import { mutateSource } from "./sources.ts";

const SAMPLES = languageCases();

const SURROUNDINGS = {
  limits: { steps: 20_000, memory: 64 << 20, callDepth: 200, output: 1 << 20 },
  clock: "2030-01-31T09:00:00Z",
  randomSeed: 1,
};

/** A program may sleep, or wait for a lock or a message. It must still stop when it is told to. */
const LONGEST_WAIT = 3000;

/** What a message holds when a value was missing from it. */
const SLIP = /\b(undefined|NaN)\b(?! (variable|behaviou?r))|\[object /;

type Verdict = "refused" | "failed" | "ran";

/** `show` is told of the input before anything is done with it. */
type Trial = (random: Random, show: (input: string | Uint8Array) => void) => Promise<Verdict>;

async function run(bytecode, options) {
  const signal = AbortSignal.timeout(LONGEST_WAIT);
  try {
    const { output, returnCode } = await runBytecode(bytecode, { ...options, ...SURROUNDINGS, signal });
    return { output, returnCode };
  } catch (error) {
    if (error === signal.reason) return { code: "LIMIT-WAIT" };
    if (!(error instanceof RuntimeError)) throw error;
    const slip =
      error.cause instanceof TypeError || error.cause instanceof RangeError ? error.cause : undefined;
    return { output: error.output, code: error.code, slip };
  }
}

/** Bytecode from the compiler must load, and must do the same in both tiers. */
async function trySource(source, options): Promise<Verdict> {
  let compiled: ReturnType<typeof compileSource>;
  try {
    compiled = compileSource(source, options);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    for (const { message, span } of error.diagnostics) {
      assert.ok(span.line >= 1 && span.column >= 1 && !SLIP.test(message), message);
    }
    return "refused";
  }
  const outcomes = [];
  for (const nativeTier of TIERS) {
    outcomes.push(await run(compiled.bytecode, { ...compiled.runtimeOptions, nativeTier }));
  }
  // A library that trips over what the compiler wrote is at fault, though the user sees a run-time error.
  if (outcomes[0].slip) throw outcomes[0].slip;
  if (!outcomes.some(({ code }) => code?.startsWith("LIMIT-"))) assert.deepEqual(outcomes[1], outcomes[0]);
  return outcomes[0].code ? "failed" : "ran";
}

const built = new Map();

export const TRIALS: Readonly<Record<string, Trial>> = {
  source(random, show) {
    const { source, options } = random.pick(SAMPLES);
    const content = mutateSource(source.content, random.pick(SAMPLES).source.content, random);
    show(content);
    return trySource(content, random.oneIn(8) ? { ...options, charset: "ebcdic" } : options);
  },

  picture(random, show) {
    const content = pictureProgram(random);
    show(content);
    return trySource(content, {});
  },

  async bytecode(random, show) {
    const sample = random.pick(SAMPLES);
    if (!built.has(sample)) built.set(sample, compileSource(sample.source, sample.options));
    const { bytecode, runtimeOptions } = built.get(sample);
    const damaged = mutateBytecode(bytecode, random);
    show(damaged);
    try {
      const { code } = await run(damaged, { ...runtimeOptions, nativeTier: random.pick(TIERS) });
      return code ? "failed" : "ran";
    } catch (error) {
      if (error instanceof BytecodeError) return "refused";
      throw error;
    }
  },
};

export const tryCase = (kind: string, seed: number, show: Parameters<Trial>[1]): Promise<Verdict> =>
  TRIALS[kind](new Random(seed), show);
