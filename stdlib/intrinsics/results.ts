import { encodeLatin1 } from "../../vm/data/charset.ts";
import { type RunContext, RuntimeError, type ServiceCall } from "../../vm/host.ts";

/** Puts a result in the target that is the last parameter, and gives its length. */
export function bytesResult(call: ServiceCall, bytes: Uint8Array): number {
  const target = call.bytes(call.count - 1);
  if (bytes.length > target.length) throw resultTooLong(target.length);
  target.set(bytes);
  return bytes.length;
}

export function textResult(call: ServiceCall, text: string, { charset }: RunContext): number {
  return bytesResult(call, encodeLatin1(text, charset));
}

export function resultTooLong(limit: number): RuntimeError {
  return new RuntimeError(
    "EC-ARGUMENT-FUNCTION",
    `the result of the function is longer than ${limit} characters`,
  );
}
