// Takes one measurement for embedding.ts through the built package, and prints it as JSON.

import { fileURLToPath } from "node:url";
import { compileFile, createRuntime } from "cbo/node";

const { bytecode } = compileFile(fileURLToPath(new URL("quote.cbl", import.meta.url)));

const SALE = {
  CUSTOMER: "C0042",
  ARTICLE: "HINGE",
  QUANTITY: 3,
  "UNIT-PRICE": "19.99",
  "DISCOUNT-RATE": "0.125",
  "TAX-RATE": "0.075",
};

async function callMany(runtime, count) {
  let total = "";
  for (let done = 0; done < count; done++)
    total = (await runtime.call("QUOTATION", { SALE })).args.SALE.TOTAL;
  return total;
}

/** The JavaScript heap and all buffers, Wasm memory among them, once the garbage is gone. */
function retained() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const probes = {
  async calls() {
    const runtime = await createRuntime(bytecode);
    await callMany(runtime, 100_000);
    const before = retained();
    const count = 1_000_000;
    const started = performance.now();
    const total = await callMany(runtime, count);
    const microseconds = ((performance.now() - started) * 1000) / count;
    const after = retained();
    await runtime.close();
    return { microseconds, total, before, after };
  },

  async idle() {
    const runtimes = [];
    while (runtimes.length < 1000) {
      runtimes.push(await createRuntime(bytecode));
      await callMany(runtimes.at(-1), 1);
    }
    const figures = { resident: process.memoryUsage.rss() };
    await Promise.all(runtimes.map((runtime) => runtime.close()));
    return figures;
  },
};

console.log(JSON.stringify(await probes[process.argv[2]]()));
