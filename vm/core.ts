import { inflateRaw } from "pako/browser/inflate";
import { CORE_BASE64, CORE_IS_DEFLATED } from "./generated/core.ts";

/** What the VM itself calls in the core. The rest of its exports are kernels. */
export type CoreExports = WebAssembly.Exports & {
  /** Interprets until there is a reason to stop, and gives that `Stop`. */
  run(): number;
  enterProgram(program: number, returnAddress: number): number;
  leaveProgram(): number;
  clearDecimals(): void;
};

/** What the core and native code import. */
export type CoreEnvironment = {
  readonly memory: WebAssembly.Memory;
  /** Native code, by the numbers that ticks hold. */
  readonly table: WebAssembly.Table;
  service(id: number): number;
};

/** The core as a Wasm binary. */
export function coreBytes(): Uint8Array<ArrayBuffer> {
  return CORE_IS_DEFLATED ? new Uint8Array(inflateRaw(embeddedBytes())) : embeddedBytes();
}

function embeddedBytes(): Uint8Array<ArrayBuffer> {
  // Node 20 decodes many times faster through Buffer than through atob.
  if (typeof Buffer === "function") return new Uint8Array(Buffer.from(CORE_BASE64, "base64"));
  return Uint8Array.from(atob(CORE_BASE64), (character) => character.charCodeAt(0));
}

/** Compiled code holds no state, so all run units share it. */
let compiled: Promise<WebAssembly.Module> | undefined;

export async function instantiateCore(
  env: CoreEnvironment,
  given?: WebAssembly.Module,
): Promise<CoreExports> {
  if (!given) compiled ??= WebAssembly.compile(coreBytes());
  const instance = await WebAssembly.instantiate(given ?? (await compiled!), { env });
  return instance.exports as CoreExports;
}
