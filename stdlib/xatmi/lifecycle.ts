// The programs with which a Tuxedo server starts and ends. Both are optional.

import { type Charset, encodeLatin1 } from "../../vm/data/charset.ts";
import type { CallArgument, Memory } from "../../vm/host.ts";
import { Status, TPSTATUS } from "./records.ts";

export const LIFECYCLE_PROGRAMS = ["TPSVRINIT", "TPSVRDONE"];

/** CMD-LINE is a count of two bytes, and up to this many characters. */
const LONGEST_COMMAND_LINE = 9999;

export interface ServerUnit {
  readonly memory: Memory;
  readonly charset: Charset;
  loadProgram(name: string): Promise<unknown>;
  call(name: string, args: readonly CallArgument[]): Promise<{ readonly stopped: boolean }>;
}

/** Calls TPSVRINIT, and throws unless it leaves TPOK. */
export async function startServer(unit: ServerUnit, commandLine: readonly string[]): Promise<void> {
  if (!(await unit.loadProgram("TPSVRINIT"))) return;
  const { memory, charset } = unit;
  const littleEndian = charset.family !== "ebcdic";
  const text = commandLine.join(" ");
  if (text.length > LONGEST_COMMAND_LINE)
    throw new Error(`its arguments exceed ${LONGEST_COMMAND_LINE} characters`);
  const [line, status] = [2 + LONGEST_COMMAND_LINE, TPSTATUS.size].map(
    (length): CallArgument => ({
      address: memory.allocate(length),
      length,
      format: undefined,
      mode: "reference",
    }),
  ) as [CallArgument, CallArgument];
  memory.data.setUint16(line.address, text.length, littleEndian);
  memory.bytes.set(encodeLatin1(text.padEnd(LONGEST_COMMAND_LINE), charset), line.address + 2);

  if ((await unit.call("TPSVRINIT", [line, status])).stopped) throw new Error("TPSVRINIT said STOP RUN");
  const code = memory.data.getInt32(status.address + TPSTATUS.fields["TP-STATUS"].offset, littleEndian);
  if (code !== Status.TPOK) throw new Error(`TPSVRINIT set TP-STATUS to ${code}`);
}

export async function stopServer(unit: ServerUnit): Promise<void> {
  if (await unit.loadProgram("TPSVRDONE")) await unit.call("TPSVRDONE", []);
}
