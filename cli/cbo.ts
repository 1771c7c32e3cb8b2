import { reportFailure } from "./failures.ts";
import { runAndExit } from "./running.ts";

/** `cbo run FILE... [-- ARGS]` needs no parser of options, and loading one takes longer than a short run. */
async function main(): Promise<void> {
  const [command, ...words] = process.argv.slice(2);
  const files = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const hasOptions = files.some((file) => file.startsWith("-")) || "CBO_NATIVE_TIER" in process.env;
  if (command === "run" && files.length > 0 && !hasOptions) {
    return runAndExit(files, words.slice(files.length + 1), {});
  }
  return (await import("./program.ts")).runCommandLine();
}

main().catch((error: unknown) => {
  process.exitCode = reportFailure(error);
});
