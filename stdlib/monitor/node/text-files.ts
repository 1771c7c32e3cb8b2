import fs from "node:fs";
import { ConfigError } from "./config-table.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

const LARGEST_FILE = 16 << 20;

/** Reads UTF-8, or UTF-16 with a byte-order mark. Other bytes are refused, unless there is a fallback. */
export function readText(name: string, fallback?: "latin1"): { name: string; text: string } {
  let bytes: Buffer;
  try {
    if (fs.statSync(name).size > LARGEST_FILE) throw new Error(`it is larger than ${LARGEST_FILE >> 20} MB`);
    bytes = fs.readFileSync(name);
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new ConfigError(`${name} cannot be read: ${CAUSES[code] ?? message}`, { cause });
  }
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  let text: string | undefined;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = fallback && bytes.toString(fallback);
  }
  if (text === undefined || text.includes("\0"))
    throw new ConfigError(`${name} is not text in UTF-8; save it as UTF-8`);
  // DOS editors end a file with a control character.
  return { name, text: text.endsWith("\x1a") ? text.slice(0, -1) : text };
}
