import type { FileDescription } from "../../vm/data/file-description.ts";
import type { Awaitable } from "../../vm/host.ts";
import type { FileHandle } from "./file-system.ts";
import { LINE_FEED } from "./sequential/sequential-file.ts";
import { streamHandle } from "./sequential/streams.ts";

/** The run unit's standard streams, which files share with DISPLAY and ACCEPT. */
export interface FileConsole {
  write(bytes: Uint8Array): void;
  writeError(bytes: Uint8Array): void;
  /** The next line without its end, or undefined at the end of input. */
  readLine(): Awaitable<Uint8Array | undefined>;
}

export interface ConsoleFile {
  readonly handle: FileHandle;
  /** Fetches the line for the next READ, which may have to wait for it. */
  readonly fetchLine?: () => Awaitable<void>;
}

/** The standard stream that a file is assigned to, if it is. */
export function openConsole(
  console: FileConsole,
  description: FileDescription,
  name: string,
): ConsoleFile | undefined {
  const { device, organization } = description;
  if (device === "display" || name === "/dev/stdout") {
    return { handle: streamHandle({ push: (bytes) => console.write(bytes) }) };
  }
  if (name === "/dev/stderr") return { handle: streamHandle({ push: (bytes) => console.writeError(bytes) }) };
  if (device === "keyboard" || (name === "/dev/stdin" && organization === "lineSequential"))
    return keyboard(console);
  return undefined;
}

function keyboard(console: FileConsole): ConsoleFile {
  const waiting: Uint8Array[] = [];
  const accept = (line: Uint8Array | undefined): void => {
    if (line) waiting.push(line, Uint8Array.of(LINE_FEED));
  };
  return {
    handle: streamHandle({ pull: () => waiting.shift() }),
    fetchLine() {
      const line = console.readLine();
      return line instanceof Promise ? line.then(accept) : accept(line);
    },
  };
}
