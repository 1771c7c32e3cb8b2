// Runs the sort once, and prints its seconds and the peak of this process's resident memory.

import path from "node:path";
import { compileFile, createRuntime, realFileSystem } from "../../dist/esm/node.js";

const { bytecode } = compileFile(path.join(import.meta.dirname, "gigabyte.cbl"));
const runtime = await createRuntime(bytecode, { files: realFileSystem(), args: process.argv.slice(2) });
const start = performance.now();
const { returnCode } = await runtime.run();
if (returnCode !== 0) throw new Error("the records came back out of order, or not all of them");
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, peakBytes: process.resourceUsage().maxRSS * 1024 }));
