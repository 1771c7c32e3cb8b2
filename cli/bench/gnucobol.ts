import { spawnSync } from "node:child_process";
import path from "node:path";
import { type InputFile, isBuilt } from "../inputs.ts";
import type { CompileFlags } from "../options.ts";

/** GnuCOBOL's name for each dialect that it has. */
const STANDARDS: Readonly<Record<string, string>> = {
  gnu: "default",
  cobol85: "cobol85",
  ibm: "ibm",
  mf: "mf",
};

/** Builds an executable with cobc. Gives the reason if that cannot be done. */
export function buildWithCobc(
  inputs: readonly InputFile[],
  flags: CompileFlags,
  output: string,
): string | undefined {
  const { dialect = "gnu", charset = "ascii", format, include = [], define = {} } = flags;
  const standard = STANDARDS[dialect];
  if (inputs.some(isBuilt)) return "it needs the sources";
  if (!standard) return `it has no dialect ${dialect}`;
  if (flags.set) return "it does not take the options of --set";
  if (charset !== "ascii") return `it has no character set ${charset}`;

  const files = inputs.map(({ name }) => path.resolve(name));
  const args = [
    ...["-x", "-O2", "-w", `-std=${standard}`, "-o", output],
    ...[...include, ...files.map((file) => path.dirname(file))].flatMap((folder) => ["-I", folder]),
    ...Object.entries(define).flatMap(([name, value]) => ["-D", `${name}=${value}`]),
    ...files,
  ];
  // cobc does not detect the reference format, and links statically only if it is given all that is called.
  const formats = format === undefined ? ["-fixed", "-free"] : [FORMAT_FLAGS[format]];
  let complaint: string | undefined;
  for (const more of formats.flatMap((flag) => [[flag, "-fstatic-call"], [flag]])) {
    const { status, error, stderr } = spawnSync("cobc", [...more, ...args], { encoding: "utf8" });
    if (error) return "it is not installed";
    if (status === 0) return undefined;
    complaint ??= stderr.split("\n").find((line) => line.includes("error")) ?? stderr.trim();
  }
  return `it does not compile the program: ${complaint}`;
}

const FORMAT_FLAGS = { fixed: "-fixed", variable: "-ftext-column=255", free: "-free" } as const;
