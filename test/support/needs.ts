import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { findServerProgram } from "../../scripts/scratch-servers.ts";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const SHARED = path.resolve(ROOT, "../shared");

const reported = new Set<string>();

/** Whether a suite can run. CI allows no skip; elsewhere the reader is told how to get what is missing. */
function need(present: boolean, advice: string): boolean {
  if (present) return true;
  if (process.env.CI) throw new Error(advice);
  if (!reported.has(advice)) console.warn(`Skipping tests: ${advice}`);
  reported.add(advice);
  return false;
}

const runs = (command: string) => spawnSync(command, ["--version"]).status === 0;

export const hasCobc = () =>
  need(runs("cobc"), "cobc is missing; install GnuCOBOL (apt-get install gnucobol3).");

export const hasChromium = () => need(runs("chromium"), "chromium is missing (apt-get install chromium).");

export const hasScript = () =>
  need(runs("script"), "the script command of util-linux is missing (apt-get install bsdutils).");

export const hasNist = () =>
  need(
    fs.existsSync(path.join(SHARED, "nist/score.mjs")),
    "the NIST suite is missing; put the project's shared folder beside this checkout, as ../shared.",
  );

export const hasBrokerAndDatabase = () =>
  need(
    findServerProgram("nats-server") !== undefined && findServerProgram("initdb") !== undefined,
    "NATS or PostgreSQL is missing (apt-get install nats-server postgresql).",
  );
