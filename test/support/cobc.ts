// Builds and runs a program with GnuCOBOL, the oracle for what the standard leaves open.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** The vendors' rules, as GnuCOBOL imitates them. It has no imitation of Hitachi's. */
const COBC_DIALECTS = { gnu: "default", cobol85: "cobol85", ibm: "ibm", mf: "mf" };

/** Whether GnuCOBOL can be given the same dialect, character set and checks. */
export function cobcHasOptions({ dialect = "gnu", charset = "ascii", numericChecks = false }) {
  return Object.hasOwn(COBC_DIALECTS, dialect) && charset === "ascii" && !numericChecks;
}

/** Without debugging information or optimisation, a small program builds in a fifth of a second. */
const QUICK_C_FLAGS = "-pipe -w -fsigned-char";

const FIXED_FORMAT = /^[\d ]{6} +(IDENTIFICATION|ID) DIVISION/im;

function clockVariables(clock: string | undefined) {
  if (clock === undefined) return {};
  return { COB_CURRENT_DATE: clock.replace("T", " ").replaceAll(/(?<=^[\d-]+)-/g, "/") };
}

/** Takes the source and options of `runSource`. Gives `refusal` if the program does not compile. */
export function runWithCobc(folder: string, source, options) {
  const { dialect = "gnu", copybooks = {}, args = [], env = {}, input = "", clock } = options;
  for (const [name, content] of Object.entries({ ...copybooks, [source.name]: source.content })) {
    fs.writeFileSync(path.join(folder, name), content as string);
  }
  const format = FIXED_FORMAT.test(source.content) ? "-fixed" : "-free";
  const flags = ["-x", "-w", format, `-std=${COBC_DIALECTS[dialect]}`, "-fec=bound", "-o", "main"];
  const shared = { cwd: folder, encoding: "utf8", timeout: 60_000 } as const;
  const build = spawnSync("cobc", [...flags, source.name], {
    ...shared,
    env: { ...process.env, COB_CFLAGS: QUICK_C_FLAGS },
  });
  if (build.status !== 0) return { refusal: build.stderr };

  const variables = { TZ: "UTC", ...clockVariables(clock), ...env };
  const run = spawnSync(path.join(folder, "main"), args, { ...shared, input, env: variables });
  return { output: run.stdout, errors: run.stderr, returnCode: run.status };
}
