import type { OpcodeName } from "../../vm/bytecode/opcodes/index.ts";
import type { Charset } from "../../vm/data/charset.ts";
import { loweringMessages } from "../diagnostics/catalogue/lowering.ts";
import type { Diagnostics, Span } from "../diagnostics/index.ts";
import type { Dialect } from "../dialects.ts";
import type { Paragraph, Program, Section, Statement } from "../semantics/model/index.ts";
import type { Debugging } from "./debugging/index.ts";
import { Emitter, Label, type OperandsOf } from "./emitter.ts";
import { Storage } from "./storage.ts";
import { Temporaries } from "./temporaries.ts";

export interface LoweringOptions {
  readonly dialect: Dialect;
  readonly charset: Charset;
  /** The encoding of alphanumeric text in storage. */
  readonly encoding: string;
  readonly boundsChecks: boolean;
  /** Using the value of an item that holds invalid digits is an error. */
  readonly numericChecks: boolean;
  /** For WHEN-COMPILED, in milliseconds since 1970. */
  readonly compiledAt: number;
}

/** Code that can be performed. */
export interface Range {
  readonly start: Label;
  readonly end: Label;
}

/** Where the statements that leave their surroundings go. */
export interface Exits {
  /** Only in a program that has RESUME, or checks for exceptions. */
  readonly statement?: Label;
  readonly sentence?: Label;
  readonly paragraph?: Label;
  readonly section?: Label;
  readonly perform?: Label;
  readonly performCycle?: Label;
}

/** What the programs of a module share while they are lowered. */
export class ModuleContext {
  readonly code = new Emitter();
  readonly storage = new Storage();
  readonly options: LoweringOptions;
  readonly diagnostics: Diagnostics;
  /** Whether any program asks for the last exception. */
  readsExceptions = false;
  readonly #memos = new Map<unknown, Map<unknown, unknown>>();

  constructor(options: LoweringOptions, diagnostics: Diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
  }

  /** The one value that `key` has for a `purpose`, throughout the module. */
  memo<T>(purpose: string, key: unknown, create: () => T): T {
    const values = this.#memos.get(purpose) ?? new Map<unknown, unknown>();
    this.#memos.set(purpose, values);
    if (!values.has(key)) values.set(key, create());
    return values.get(key) as T;
  }

  /** The labels around a procedure, or around any other code that has a key. */
  rangeOf(key: unknown): Range {
    return this.memo("range", key, () => ({ start: new Label(), end: new Label() }));
  }
}

/** The state of lowering one program. Every lowering function takes it first, as `g`. */
export class Generator {
  readonly module: ModuleContext;
  readonly program: Program;
  readonly code: Emitter;
  readonly storage: Storage;
  readonly options: LoweringOptions;
  readonly temporaries: Temporaries;
  /** Where the program returns to its caller. */
  readonly exitProgram = new Label();
  /** What is being lowered. */
  section: Section | undefined;
  paragraph: Paragraph | undefined;
  statement: Statement | undefined;
  exits: Exits = {};
  debugging: Debugging | undefined;
  /** While this is set, parts of a decimal computation may be tried as integers, and jump here if they fail. */
  giveUp: Label | undefined;
  /** Whether a size error would be acted on. If not, the standard leaves the result open. */
  detectsSizeError = false;
  readonly #deferred: (() => void)[] = [];

  constructor(module: ModuleContext, program: Program) {
    this.module = module;
    this.program = program;
    this.code = module.code;
    this.storage = module.storage;
    const { dialect } = program;
    this.options = {
      ...module.options,
      dialect,
      boundsChecks: module.options.boundsChecks && dialect.boundsChecks,
    };
    this.temporaries = new Temporaries(program);
  }

  emit<Name extends OpcodeName>(name: Name, ...operands: OperandsOf<Name>): void {
    this.code.emit(name, ...operands);
  }

  /** The storage byte of a Latin-1 character. */
  byteOf(character: string): number {
    return this.options.charset.fromLatin1[character.charCodeAt(0)]!;
  }

  withExits(exits: Exits, lower: () => void): void {
    const outer = this.exits;
    this.exits = { ...outer, ...exits };
    lower();
    this.exits = outer;
  }

  /**
   * Performs code that many statements of this program share. The first call for a purpose and key has
   * `lower` emit it after the program's procedures. Like any performed code, it may change scratch items.
   */
  performShared(purpose: string, key: unknown, lower: () => void): void {
    const ranges = this.module.memo(`shared ${purpose}`, this.program, () => new Map<unknown, Range>());
    if (!ranges.has(key)) {
      const range = { start: new Label(), end: new Label() };
      ranges.set(key, range);
      this.#deferred.push(() => this.emitRange(range, lower));
    }
    const { start, end } = ranges.get(key)!;
    this.emit("Perform", start, end);
  }

  emitRange({ start, end }: Range, lower: () => void): void {
    this.temporaries.releaseScratch();
    this.code.tick(start);
    lower();
    this.code.endProcedure(end);
  }

  /** Emits the shared code that has been asked for, which may ask for more. */
  emitDeferred(): void {
    for (let lower = this.#deferred.shift(); lower; lower = this.#deferred.shift()) lower();
  }

  unsupported(span: Span, what: string): void {
    this.module.diagnostics.report(loweringMessages.unsupported, span, what);
  }
}
