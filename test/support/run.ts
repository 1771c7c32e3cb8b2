import { compile, createRuntime } from "../../api/index.ts";

/** The interpreter alone, and the native tier from the first statement on. */
export const TIERS = ["off", "eager"] as const;

export const COMPILE_OPTIONS = "dialect charset copybooks format defines boundsChecks numericChecks".split(
  " ",
);

/** Compiles with those of the options that are the compiler's, and gives back the others. */
export function compileSource(source, options = {}) {
  const part = (isForCompiler: boolean) =>
    Object.fromEntries(
      Object.entries(options).filter(([name]) => COMPILE_OPTIONS.includes(name) === isForCompiler),
    );
  return { bytecode: compile(source, part(true)).bytecode, runtimeOptions: part(false) };
}

/** Runs COBOL source on files in memory, and gives its return code and output. */
export async function runSource(source, options = {}) {
  const { bytecode, runtimeOptions } = compileSource(source, options);
  return runBytecode(bytecode, runtimeOptions);
}

export async function runBytecode(bytecode, options = {}) {
  const runtime = await createRuntime(bytecode, options);
  try {
    return await runtime.run();
  } finally {
    await runtime.close();
  }
}

/** A free-format program with that WORKING-STORAGE and PROCEDURE DIVISION. */
export function program(data: string, procedure: string) {
  const header = ">>SOURCE FREE\nIDENTIFICATION DIVISION.\nPROGRAM-ID. SAMPLE.\n";
  return `${header}DATA DIVISION.\nWORKING-STORAGE SECTION.\n${data}\nPROCEDURE DIVISION.\n${procedure}\n`;
}
