// A thread that looks at the machine's registers at even intervals, whatever the main thread is doing.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { FRAME_SIZE, Frame, Region, Register } from "../../vm/bytecode/machine.ts";
import { Mark } from "../../vm/sampling.ts";

export interface Samples {
  /** Each distinct state that was seen: a mark, then addresses in the code, innermost first. */
  readonly states: readonly (readonly number[])[];
  /** The index of the state in each sample. */
  readonly seen: readonly number[];
  /** When each was taken, and last when sampling ended, in milliseconds. */
  readonly times: readonly number[];
}

const SETTINGS = {
  milliseconds: 0.5,
  /** On reaching so many, every other sample is dropped and the interval doubles. */
  maxSamples: 200_000,
  maxFrames: 64,
  mark: Register.mark,
  markedFrame: Register.markedFrame,
  pc: Register.pc,
  frame: Register.frame,
  firstFrame: Region.frames + FRAME_SIZE,
  frameSize: FRAME_SIZE,
  returnAddress: Frame.returnAddress,
  compiling: Mark.compiling as number,
};

/** The thread is given this as text, so it can use nothing from outside. */
function sample(words: Int32Array, stop: Int32Array, settings: typeof SETTINGS): Samples {
  const indexes = new Map<string, number>();
  let interval = settings.milliseconds;
  let seen: number[] = [];
  let times: number[] = [];
  while (Atomics.wait(stop, 0, 0, interval) === "timed-out") {
    const mark = Atomics.load(words, settings.mark / 4);
    const isNative = mark > settings.compiling;
    const state = isNative ? [mark] : [mark, Atomics.load(words, settings.pc / 4)];
    let frame = Atomics.load(words, (isNative ? settings.markedFrame : settings.frame) / 4);
    for (; frame >= settings.firstFrame && state.length < settings.maxFrames; frame -= settings.frameSize) {
      state.push(words[(frame + settings.returnAddress) / 4]! - 1);
    }
    const key = state.join();
    if (!indexes.has(key)) indexes.set(key, indexes.size);
    seen.push(indexes.get(key)!);
    times.push(performance.now());
    if (seen.length < settings.maxSamples) continue;
    seen = seen.filter((_, index) => index % 2 === 0);
    times = times.filter((_, index) => index % 2 === 0);
    interval *= 2;
  }
  const states = [...indexes.keys()].map((key) => key.split(",").map(Number));
  return { states, seen, times: [...times, performance.now()] };
}

const THREAD = `
  const { parentPort, workerData } = require("node:worker_threads");
  parentPort.postMessage("ready");
  parentPort.postMessage((${sample})(...workerData));`;

/** Gives the function that ends the sampling. */
export async function startSampling(memory: ArrayBufferLike): Promise<() => Promise<Samples>> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const thread = new Worker(THREAD, { eval: true, workerData: [new Int32Array(memory), stop, SETTINGS] });
  await once(thread, "message");
  return async () => {
    const answer = once(thread, "message");
    Atomics.store(stop, 0, 1);
    Atomics.notify(stop, 0);
    return (await answer)[0];
  };
}
