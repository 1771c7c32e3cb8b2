// The debugging module: the points at which a program's USE FOR DEBUGGING sections run.

import type { Span } from "../../diagnostics/index.ts";
import {
  type Access,
  type Condition,
  type DataItem,
  type Expression,
  type File,
  nestedStatements,
  type Procedure,
  type ProcedureRange,
  type Reference,
  referencesIn,
  referencesOf,
  referenceTo,
  type Section,
  type Statement,
  type Statements,
  type WatchedItem,
  walkStatements,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { move } from "../move.ts";
import { setInteger } from "../numbers/integers.ts";
import { is, when } from "../structured.ts";
import { FLAG } from "../temporaries.ts";
import { type DebuggingEvent, DebuggingSections } from "./sections.ts";

const CAUSE_LENGTH = 13;

/** Statements that change no item, and after which control may be elsewhere. They are watched beforehand. */
const WATCHED_BEFORE: readonly Statement["kind"][] = ["if", "goTo", "exit", "goback", "stopRun"];

/** The lowering tells this where it is. Only a program with debugging sections has one. */
export class Debugging {
  readonly #g: Generator;
  readonly #sections: DebuggingSections;
  readonly #watchers = new Map<Procedure | File, Section>();
  readonly #items = new Map<DataItem, WatchedItem & { readonly section: Section }>();
  /** The program's own statements, outside its debugging sections. */
  readonly #statements = new Set<Statement>();
  readonly #performs = new Map<ProcedureRange, { readonly cause: string; readonly span: Span }>();
  /** What to emit at the start of a conditional phrase. */
  readonly #prologues = new Map<Statements, () => void>();
  /** How control came to the procedure that it is entering. It is spaces otherwise, as a GO TO wants. */
  readonly #cause: Reference;

  constructor(g: Generator) {
    this.#g = g;
    this.#sections = new DebuggingSections(g);
    this.#cause = g.temporaries.variable(CAUSE_LENGTH);
    for (const section of g.program.sections) {
      const { use, paragraphs } = section;
      if (use?.kind === "forDebugging") {
        for (const subject of [...use.procedures, ...use.files]) this.#watchers.set(subject, section);
        for (const watched of use.items) this.#items.set(watched.item, { ...watched, section });
      } else {
        walkStatements(
          paragraphs.flatMap(({ sentences }) => sentences.flat()),
          (each) => this.#survey(each),
        );
      }
    }
  }

  #survey(statement: Statement): void {
    const note = (range: ProcedureRange | undefined, cause: string) => {
      if (range) this.#performs.set(range, { cause, span: statement.span });
    };
    this.#statements.add(statement);
    if (statement.kind === "perform") note(statement.range, "PERFORM LOOP");
    if (statement.kind === "sort" || statement.kind === "merge") {
      note(statement.inputProcedure, "SORT INPUT");
      note(statement.outputProcedure, `${statement.verb} OUTPUT`);
    }
  }

  get #inDebuggingSection(): boolean {
    return this.#g.section?.use?.kind === "forDebugging";
  }

  #setCause(cause: string): void {
    if (!this.#inDebuggingSection) move(this.#g, this.#sections.text(cause), this.#cause);
  }

  // Procedures

  startProgram(): void {
    const { sections, span } = this.#g.program;
    const first = sections.find(({ use }) => !use)?.paragraphs.find(({ sentences }) => sentences.length > 0);
    this.#sections.readSwitch();
    this.#sections.noteLine(first?.sentences[0]?.[0]?.span ?? span);
    this.#setCause("START PROGRAM");
  }

  enter(procedure: Procedure): void {
    if (procedure.name === undefined) {
      if (procedure.kind === "paragraph" && procedure.sentences.length > 0) this.#setCause(" ");
      return;
    }
    const section = this.#watchers.get(procedure);
    if (section) this.#sections.run({ section, name: procedure.name, contents: this.#cause });
    this.#setCause(procedure.kind === "section" ? "FALL THROUGH" : " ");
    // An altered GO TO is taken before its statement is reached.
    const altered =
      procedure.kind === "paragraph" && procedure.alteredTo.length > 0 && procedure.sentences[0]?.[0];
    if (altered) this.#sections.noteLine(altered.span);
  }

  fallThrough(): void {
    this.#setCause("FALL THROUGH");
  }

  /** Any range that no statement of the program names is a declarative. */
  beforePerform(range: ProcedureRange): void {
    const { cause = "USE PROCEDURE", span } = this.#performs.get(range) ?? {};
    if (span) this.#sections.noteLine(span);
    this.#setCause(cause);
  }

  afterPerform(): void {
    this.#setCause(" ");
  }

  // Statements

  /** An item that a PERFORM sets or tests is watched each time, even without ALL REFERENCES. */
  watchLoop(...parts: (Expression | Condition)[]): void {
    if (this.#inDebuggingSection) return;
    const accesses = parts.flatMap(referencesIn).map((reference) => ({ reference, written: true }));
    this.#run(this.#itemEvents(accesses, parts[0]!.span));
  }

  beforePhrase(statements: Statements): void {
    this.#prologues.get(statements)?.();
  }

  lowerStatement(statement: Statement, lower: (statement: Statement) => void): void {
    if (!this.#statements.has(statement)) {
      lower(statement);
      return;
    }
    const { kind, span } = statement;
    this.#sections.noteLine(span);
    // A PERFORM's other loops report their items as they go.
    const looping = statement.kind === "perform" && statement.loop.kind !== "times";
    const events = looping ? [] : this.#itemEvents(referencesOf(statement), span);
    if (statement.kind === "write" || statement.kind === "rewrite" || statement.kind === "release") {
      // The record is shown as it is about to be written, even without ALL REFERENCES.
      const record = { reference: statement.record, written: true };
      if (statement.from) move(this.#g, statement.from, statement.record);
      this.#run(this.#itemEvents([...referencesOf(statement), record], span));
      lower({ ...statement, from: undefined });
    } else if (kind === "perform" || WATCHED_BEFORE.includes(kind)) {
      this.#run(events);
      lower(statement);
    } else {
      this.#lowerThenRun(statement, [...events, ...this.#otherEvents(statement)], lower);
    }
  }

  /** The events follow the statement's own work, and come before whichever of its phrases runs. */
  #lowerThenRun(
    statement: Statement,
    events: readonly DebuggingEvent[],
    lower: (statement: Statement) => void,
  ): void {
    const g = this.#g;
    const phrases = nestedStatements(statement);
    if (phrases.length === 0 || events.length === 0) {
      lower(statement);
      this.#run(events);
      return;
    }
    const pending = g.temporaries.local(FLAG);
    const failures = statement.kind === "read" ? [statement.atEnd, statement.invalidKey] : [];
    for (const phrase of phrases) {
      this.#prologues.set(phrase, () => {
        setInteger(g, pending, 0);
        if (!failures.includes(phrase)) this.#run(events);
      });
    }
    setInteger(g, pending, 1);
    lower(statement);
    when(g, is(pending, "<>", 0), () => this.#run(events));
  }

  #run(events: readonly DebuggingEvent[]): void {
    for (const event of events) this.#sections.run(event);
  }

  /** An item has one event for a statement, however often it is named there. */
  #itemEvents(accesses: readonly Access[], span: Span): DebuggingEvent[] {
    const events = new Map<DataItem, DebuggingEvent>();
    for (const { reference, written } of accesses) {
      const watched = this.#items.get(reference.item);
      if (!watched || !(written || watched.allReferences)) continue;
      events.set(reference.item, { section: watched.section, name: watched.name, span, contents: reference });
    }
    return [...events.values()];
  }

  #otherEvents(statement: Statement): DebuggingEvent[] {
    const { span } = statement;
    const event = (subject: Procedure | File, contents?: DebuggingEvent["contents"]): DebuggingEvent[] => {
      const section = this.#watchers.get(subject);
      return section ? [{ section, name: subject.name!, span, contents }] : [];
    };
    switch (statement.kind) {
      case "alter":
        return statement.changes.flatMap(({ paragraph, target }) =>
          event(paragraph, this.#sections.text(target.name!)),
        );
      case "open":
      case "close":
        return statement.files.flatMap(({ file }) => event(file));
      case "read": {
        const longest = statement.file.records.reduce((most, each) => (each.size > most.size ? each : most));
        return event(statement.file, referenceTo(longest, span));
      }
      case "start":
      case "delete":
        return event(statement.file);
      default:
        return [];
    }
  }
}
