/** Below this size a compilation is over before V8 would optimise anything. */
const LARGE_SOURCE = 64 * 1024;

/**
 * Suits V8 to a process that compiles once and ends. The compiler has many warm functions and few hot ones,
 * and most of what it allocates lives on. Optimising later and keeping the young generation small halves
 * the processor time of a 10,000-line build.
 *
 * V8 rejects cached code once a flag has changed, so the compiler must have been loaded first.
 */
export async function tuneForCompiling(sources: readonly { readonly content: Uint8Array }[]): Promise<void> {
  if (sources.reduce((size, { content }) => size + content.length, 0) < LARGE_SOURCE) return;
  // Each release of V8 has flags of its own, and complains of those that it does not know.
  if (!process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--interrupt-budget=4000000");
  setFlagsFromString("--semi-space-growth-factor=1");
}
