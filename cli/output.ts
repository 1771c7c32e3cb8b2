import fs from "node:fs";
import { describeSystemError, errorCode } from "../api/node/system-errors.ts";
import { writeAll } from "../api/node/terminal.ts";

/** A failure that is reported by its message alone. */
export class CommandError extends Error {
  override readonly name = "CommandError";
}

/** A command line that asks for something impossible. Its exit status is 2. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

export function print(text: string): void {
  try {
    writeAll(1, Buffer.from(text));
  } catch (cause) {
    throw new CommandError(`stdout cannot be written: ${describeSystemError(cause)}`, { cause });
  }
}

export function printError(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so. The exit status still tells of the failure.
  }
}

/** Replaces a file in one step, so that a failure leaves the old one whole. */
export function writeOutputFile(file: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      fs.writeFileSync(file, content);
      return;
    }
    const target = existing ? fs.realpathSync(file) : file;
    temporary = `${target}.${process.pid}.tmp`;
    fs.writeFileSync(temporary, content, { mode: existing?.mode });
    fs.renameSync(temporary, target);
  } catch (cause) {
    if (temporary !== undefined && fs.existsSync(temporary)) fs.rmSync(temporary);
    const reason = errorCode(cause) === "ENOENT" ? "its folder does not exist" : describeSystemError(cause);
    throw new CommandError(`${file} cannot be written: ${reason}`, { cause });
  }
}

/** Refuses an output that would replace one of the inputs. */
export function checkOutputFile(output: string, inputs: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    if (!fs.existsSync(file)) return undefined;
    const { dev, ino } = fs.statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  };
  const replaced = identity(output) && inputs.find((input) => identity(input) === identity(output));
  if (replaced) throw new UsageError(`the output would replace the input ${replaced}`);
}
