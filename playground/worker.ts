// Compiles and runs programs away from the page's thread.

import {
  CompileError,
  compile,
  createRuntime,
  disassemble,
  formatRuntimeError,
  MemoryFileSystem,
  RuntimeError,
} from "../api/index.ts";
import type { Build, Ending, Files, Project, Reply, Request } from "./messages.ts";
import { WorkerScreen } from "./worker-screen.ts";

const MEGABYTE = 1024 * 1024;
const LIMITS = { output: 4 * MEGABYTE, memory: 512 * MEGABYTE };

const reply = (message: Reply): void => postMessage(message);

let stopper = new AbortController();
let screen = new WorkerScreen(reply);
let giveInput: ((line: string | undefined) => void) | undefined;

function build({ name, source, dialect, files }: Project): Build {
  try {
    const copybooks = Object.fromEntries(files);
    const { bytecode, warnings } = compile({ name, content: source }, { dialect, copybooks });
    const program = { bytecode, listing: disassemble(bytecode) };
    return { kind: "built", source, diagnostics: warnings, program };
  } catch (error) {
    if (error instanceof CompileError) return { kind: "built", source, diagnostics: error.diagnostics };
    throw error;
  }
}

async function run(project: Project, files: MemoryFileSystem): Promise<Ending> {
  stopper = new AbortController();
  screen = new WorkerScreen(reply);
  const built = build(project);
  reply(built);
  if (!built.program) throw new CompileError(built.diagnostics);

  let waited = 0;
  const runtime = await createRuntime(built.program.bytecode, {
    files,
    screen,
    limits: LIMITS,
    signal: stopper.signal,
    onOutput: (text, stream) => reply({ kind: "output", text, stream }),
    async input() {
      const asked = performance.now();
      reply({ kind: "wantsInput" });
      const line = await new Promise<string | undefined>((resolve) => {
        giveInput = resolve;
      });
      waited += performance.now() - asked;
      return line;
    },
  });
  try {
    const started = performance.now();
    const { returnCode } = await runtime.run();
    return {
      how: "returned",
      returnCode,
      milliseconds: performance.now() - started - waited - screen.waited,
    };
  } finally {
    await runtime.close();
  }
}

function endingOf(error: unknown): Ending {
  if (error === stopper.signal.reason) return { how: "stopped" };
  if (error instanceof RuntimeError) return { how: "failed", message: formatRuntimeError(error) };
  return { how: "failed", message: error instanceof Error ? error.message : String(error) };
}

function changesBetween(before: Files, after: MemoryFileSystem): Map<string, Uint8Array | undefined> {
  const changes = new Map<string, Uint8Array | undefined>();
  for (const name of new Set([...before.keys(), ...after.list()])) {
    const [old, now] = [before.get(name), after.get(name)];
    const same = old?.length === now?.length && old?.every((byte, index) => byte === now?.[index]);
    if (!same) changes.set(name, now);
  }
  return changes;
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  switch (request.kind) {
    case "build":
      return reply(build(request.project));
    case "input":
      return giveInput?.(request.line);
    case "keys":
      return screen.receive(request.keys);
    case "stop":
      return stopper.abort();
    case "run": {
      const files = new MemoryFileSystem(Object.fromEntries(request.project.files));
      const ending = await run(request.project, files).catch(endingOf);
      return reply({ kind: "ended", ending, changes: changesBetween(request.project.files, files) });
    }
  }
});
