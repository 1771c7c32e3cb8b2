import fs from "node:fs";
import path from "node:path";
import { findProgramFile } from "../api/node/search.ts";
import { describeSystemError } from "../api/node/system-errors.ts";
import type { SessionParts } from "../api/session.ts";
import { isBytecode, readModule } from "../vm/bytecode/file.ts";
import type { Module } from "../vm/bytecode/module.ts";
import { BytecodeError } from "../vm/errors.ts";
import type { CompileFlags, SearchFlags } from "./options.ts";
import { CommandError } from "./output.ts";

export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array;
}

export function readInput(name: string): InputFile {
  try {
    return { name, content: fs.readFileSync(name) };
  } catch (cause) {
    throw new CommandError(`${name} cannot be read: ${describeSystemError(cause)}`, { cause });
  }
}

/** A damaged `.cbo` must not be mistaken for source, so its name counts as well as its content. */
export function isBuilt({ name, content }: InputFile): boolean {
  return isBytecode(content) || /\.cbo$/i.test(name);
}

export function readBuilt({ name, content }: InputFile): Module {
  try {
    return readModule(content);
  } catch (cause) {
    throw cause instanceof BytecodeError ? new BytecodeError(`${name}: ${cause.message}`, { cause }) : cause;
  }
}

export function loadModules(names: readonly string[], flags: CompileFlags): Promise<Module[]> {
  return modulesOf(names.map(readInput), flags);
}

/** The first file's module comes first. All the sources become one module. */
export async function modulesOf(inputs: readonly InputFile[], flags: CompileFlags): Promise<Module[]> {
  const modules = inputs.filter(isBuilt).map(readBuilt);
  const sources = inputs.filter((input) => !isBuilt(input));
  if (sources.length === 0) return modules;
  const { compileInputs } = await import("./compiling.ts");
  return modules.toSpliced(inputs.indexOf(sources[0]!), 0, compileInputs(sources, flags));
}

/** Gives a session the machine's files, and the programs in some folders. */
export function machineParts(folders: readonly string[], flags: CompileFlags): SessionParts {
  const found = new Map<string, Module | undefined>();
  return {
    fileSystem: async () => (await import("../stdlib/files/node/index.ts")).realFileSystem(),
    async findModule(name) {
      const file = findProgramFile(folders, name);
      if (file !== undefined && !found.has(file)) found.set(file, (await loadModules([file], flags))[0]);
      return file === undefined ? undefined : found.get(file);
    },
  };
}

/** The folders in an environment variable such as COBCPY. */
export function foldersIn(variable: string): string[] {
  const separator = process.platform === "win32" ? ";" : ":";
  return process.env[variable]?.split(separator).filter((folder) => folder !== "") ?? [];
}

/** Where a run seeks the programs that it calls. */
export function programFolders(mainFile: string, { library = [] }: SearchFlags): string[] {
  return [...library, ...foldersIn("COB_LIBRARY_PATH"), path.dirname(mainFile)];
}
