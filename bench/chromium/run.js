// The same measurement for a page and for Node.

import { createRuntime } from "../../dist/browser/vm.js";

/** From the bytes of a .cbo to the end of its run, with the compilation of its hot code. */
export async function timeRun(bytes) {
  const started = performance.now();
  const runtime = await createRuntime(Uint8Array.from(bytes));
  const { output } = await runtime.run();
  const seconds = (performance.now() - started) / 1000;
  await runtime.close();
  return { seconds, output };
}
