// Tries the cases that it is sent. It has a thread of its own so that a hang can be ended.

import { parentPort } from "node:worker_threads";
import { register } from "tsx/esm/api";

register();
const { tryCase } = await import("./cases.ts");

parentPort.on("message", async ({ kind, seed }) => {
  try {
    parentPort.postMessage({
      verdict: await tryCase(kind, seed, (input) => parentPort.postMessage({ input })),
    });
  } catch (error) {
    parentPort.postMessage({ fault: error?.stack ?? String(error) });
  }
});
parentPort.postMessage({ ready: true });
