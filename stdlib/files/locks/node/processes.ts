// Process ids are used again, so the owner of a lock is named by its id and the moment it started.

import fs from "node:fs";
import { createRequire } from "node:module";

export interface ProcessName {
  readonly id: number;
  /** Clock ticks since boot where there is /proc, and elsewhere seconds since 1970. */
  readonly started: number;
}

const HAS_PROC = process.platform === "linux" && fs.existsSync("/proc/self/stat");

/** Fields of /proc/ID/stat, counted from the one after the command's name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

/** How far `ps` and the process's own clock may disagree about its start. */
const START_TOLERANCE_SECONDS = 5;

function statFields(id: number | "self"): string[] {
  const text = fs.readFileSync(`/proc/${id}/stat`, "latin1");
  return text.slice(text.lastIndexOf(")") + 2).split(" ");
}

export const THIS_PROCESS: ProcessName = {
  id: process.pid,
  started: HAS_PROC
    ? Number(statFields("self")[START_FIELD])
    : Math.round(Date.now() / 1000 - process.uptime()),
};

export function isAlive(name: ProcessName): boolean {
  if (name.id === THIS_PROCESS.id && name.started === THIS_PROCESS.started) return true;
  if (!exists(name.id)) return false;
  try {
    return HAS_PROC ? matchesProc(name) : matchesProcessList(name);
  } catch {
    // The system hides the process. Keeping a lock too long does less harm than breaking one.
    return exists(name.id);
  }
}

function exists(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function matchesProc({ id, started }: ProcessName): boolean {
  const fields = statFields(id);
  return fields[STATE_FIELD] !== "Z" && Number(fields[START_FIELD]) === started;
}

/** Asking costs a child process, so an answer is kept for a second. */
let lastAnswer = { id: 0, started: 0, at: 0 };

function matchesProcessList({ id, started }: ProcessName): boolean {
  if (lastAnswer.id !== id || Date.now() - lastAnswer.at > 1000) {
    lastAnswer = { id, started: listedStart(id), at: Date.now() };
  }
  return !(lastAnswer.started > started + START_TOLERANCE_SECONDS);
}

function listedStart(id: number): number {
  const children: typeof import("node:child_process") = createRequire(process.execPath)("node:child_process");
  const [command, args] =
    process.platform === "win32"
      ? ["powershell", ["-NoProfile", "-Command", `(Get-Process -Id ${id}).StartTime.ToString('o')`]]
      : ["ps", ["-o", "lstart=", "-p", `${id}`]];
  const env = { ...process.env, LC_ALL: "C" };
  return Date.parse(children.execFileSync(command, args, { encoding: "utf8", env }).trim()) / 1000;
}
