import type { FileDescription, Sharing } from "../../vm/data/file-description.ts";
import type { OpenMode, OpenOption } from "../../vm/data/file-statements.ts";
import { FileStatus } from "../../vm/data/file-status.ts";
import type { Awaitable, RunContext } from "../../vm/host.ts";
import type { Connection, Opening } from "./connection.ts";
import type { Connector } from "./connector.ts";
import { type ConsoleFile, type FileConsole, openConsole } from "./console-file.ts";
import { allocateInMemory } from "./control-block.ts";
import { FileError } from "./file-error.ts";
import type { FileClaim, FileSystem } from "./file-system.ts";
import { findAssignment, mapFileName } from "./names.ts";
import { absent, NO_CLAIM, type OpenOptions, openClaimed, openHandle, useOf } from "./open.ts";
import type { OpenFile, OpenRequest } from "./open-file.ts";
import { FixedFile } from "./sequential/fixed-file.ts";
import { LogicalPage } from "./sequential/logical-page.ts";
import { SequentialFile, unavailable } from "./sequential/sequential-file.ts";
import { type Environment, readSettings } from "./settings.ts";

export interface FilesOptions {
  readonly fileSystem: FileSystem;
  /** Paths for the names in ASSIGN clauses, or for file-names. */
  readonly assignments?: Readonly<Record<string, string>> | undefined;
  /** Read at each OPEN, so that a program can set what maps its own files. */
  readonly environment?: Environment | undefined;
  readonly console?: FileConsole | undefined;
}

export interface OpenPhrases {
  readonly mode: OpenMode;
  readonly sharing: Sharing | undefined;
  readonly option: OpenOption;
}

interface Hold {
  readonly path: string;
  readonly claim: FileClaim;
  /** Nothing was said of sharing, so the run unit's other connectors may use the file, as in GnuCOBOL. */
  readonly joinable: boolean;
}

const NO_ENVIRONMENT: Environment = new Map();

/** Finds, claims and opens the files of one run unit. */
export class Opener {
  private readonly context: RunContext;
  private readonly options: FilesOptions;
  private readonly holds = new Map<Connector, Hold>();

  constructor(context: RunContext, options: FilesOptions) {
    this.context = context;
    this.options = options;
  }

  open(
    connector: Connector,
    description: FileDescription,
    name: string,
    phrases: OpenPhrases,
  ): Awaitable<Opening> {
    const { fileSystem, console } = this.options;
    const { mode, option } = phrases;
    const mapped = this.map(connector, description, name);
    if (option === "reversed" && !isFixed(description)) throw unavailable("OPEN REVERSED");
    const page =
      description.linage && mode !== "input" ? new LogicalPage(() => connector.block.pageSize) : undefined;
    const consoleFile =
      console && isSequential(description) ? openConsole(console, description, mapped) : undefined;
    if (consoleFile) return this.onConsole(connector, consoleFile, { path: mapped, description, mode }, page);
    if (description.device) throw new FileError(FileStatus.denied, "the host gives the program no console");

    const path = fileSystem.resolve(mapped);
    connector.path = path;
    const kind = fileSystem.kind(path);
    const missing = kind === undefined && mode !== "output";
    if (missing && !description.optional) throw absent();
    const status = missing
      ? FileStatus.optionalAbsent
      : option === "noRewind"
        ? FileStatus.notOnReel
        : FileStatus.success;
    if (missing && mode === "input") return { description, mode, status, file: undefined };

    const request = {
      path,
      description,
      mode,
      sharing: option === "lock" ? "noOther" : phrases.sharing,
    } as const;
    const { claim, joined } =
      kind === "stream" ? { claim: NO_CLAIM, joined: false } : this.claim(connector, request);
    const finish = (file: OpenFile): Opening => {
      if (file instanceof SequentialFile) file.page = page;
      if (file instanceof FixedFile && option === "reversed") reverse(file);
      if (joined) file.stopBuffering?.();
      return { description, mode, status, file, codeSet: this.codeSet(description) };
    };
    const fail = (error: unknown): never => {
      this.release(connector);
      throw error;
    };
    try {
      const file = openClaimed(fileSystem, request, claim, this.openOptions(connector, description));
      return file instanceof Promise ? file.then(finish, fail) : finish(file);
    } catch (error) {
      return fail(error);
    }
  }

  close(connector: Connector, { file }: Connection): Promise<void> | undefined {
    let closing: Awaitable<void> | undefined;
    try {
      closing = file?.close();
      return closing instanceof Promise ? closing.finally(() => this.release(connector)) : undefined;
    } finally {
      if (!(closing instanceof Promise)) this.release(connector);
    }
  }

  async remove(connector: Connector, description: FileDescription, name: string): Promise<void> {
    const { fileSystem } = this.options;
    const path = fileSystem.resolve(this.map(connector, description, name));
    connector.path = path;
    const kind = fileSystem.kind(path);
    if (kind === undefined) throw absent();
    if (kind !== "file") throw new FileError(FileStatus.denied, "it is not a regular file");
    const claim = fileSystem.claim(path, { writes: true, sharing: "noOther" });
    try {
      await fileSystem.remove(path);
    } finally {
      claim.release();
    }
  }

  warn(message: string): void {
    this.options.console?.writeError(new TextEncoder().encode(`warning: ${message}\n`));
  }

  private map(connector: Connector, description: FileDescription, name: string): string {
    const { assignments = {}, environment = NO_ENVIRONMENT } = this.options;
    connector.path = description.device;
    if (description.device) return description.device;
    if (this.options.fileSystem.reserves?.(name)) return name;
    const assigned = findAssignment(name, assignments) ?? findAssignment(description.name, assignments);
    if (assigned === undefined && name === "")
      throw new FileError(FileStatus.invalidName, "its name is blank");
    connector.path = assigned ?? mapFileName(name, environment);
    return connector.path;
  }

  private onConsole(
    connector: Connector,
    { handle, fetchLine }: ConsoleFile,
    request: OpenRequest,
    page: LogicalPage | undefined,
  ): Opening {
    const { description, mode } = request;
    if (mode === "inputOutput" || (mode === "input") !== (fetchLine !== undefined)) {
      throw new FileError(FileStatus.denied, `it can only be ${fetchLine ? "read" : "written"}`);
    }
    const file = openHandle(handle, request, NO_CLAIM, this.openOptions(connector, description));
    if (file instanceof SequentialFile) file.page = page;
    // Its lines keep their order among those of DISPLAY.
    file.stopBuffering();
    return {
      description,
      mode,
      status: FileStatus.success,
      file,
      fetchLine,
      codeSet: this.codeSet(description),
    };
  }

  private claim(connector: Connector, request: OpenRequest): { claim: FileClaim; joined: boolean } {
    const { path, description, mode } = request;
    const silent = !request.sharing && !description.sharing && !description.lockMode;
    const joinable = silent && description.organization !== "indexed";
    const others = [...this.holds].filter(([, hold]) => hold.path === path);
    const writes = mode !== "input" || others.some(([other]) => other.connection?.mode !== "input");
    const joined = joinable && writes && others.length > 0 && others.every(([, hold]) => hold.joinable);
    if (joined) for (const [other] of others) other.connection?.stopBuffering();
    const claim = joined ? others[0]![1].claim : this.options.fileSystem.claim(path, useOf(request));
    this.holds.set(connector, { path, claim, joinable });
    return { claim, joined };
  }

  private release(connector: Connector): void {
    const claim = this.holds.get(connector)?.claim;
    this.holds.delete(connector);
    if (![...this.holds.values()].some((hold) => hold.claim === claim)) claim?.release();
  }

  private openOptions(connector: Connector, description: FileDescription): OpenOptions {
    const space = this.context.charset.fromLatin1[0x20]!;
    let warned = false;
    return {
      settings: readSettings(this.options.environment ?? NO_ENVIRONMENT),
      allocate: allocateInMemory(this.context.memory),
      space: this.codeSet(description)?.[space] ?? space,
      warn: (message) => {
        if (!warned) this.warn(`${connector.title(description.name)}: ${message}`);
        warned = true;
      },
    };
  }

  /** Lines and printed pages are text for this machine, even when storage is EBCDIC. */
  private codeSet(description: FileDescription): ArrayLike<number> | undefined {
    const { charset } = this.context;
    if (!isSequential(description)) return undefined;
    const isText = description.organization === "lineSequential" || description.printed;
    return description.codeSet ?? (isText && charset.family === "ebcdic" ? charset.toLatin1 : undefined);
  }
}

function isSequential({ organization }: FileDescription): boolean {
  return organization === "sequential" || organization === "lineSequential";
}

function isFixed({ organization, minimumLength, maximumLength }: FileDescription): boolean {
  return organization === "sequential" && minimumLength === maximumLength;
}

function reverse(file: FixedFile): void {
  try {
    file.reverse();
  } catch (error) {
    file.close();
    throw error;
  }
}
