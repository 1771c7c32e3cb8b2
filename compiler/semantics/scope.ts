import { encodeLatin1 } from "../../vm/data/charset.ts";
import { dataMessages } from "../diagnostics/catalogue/data.ts";
import { sourceMessages } from "../diagnostics/catalogue/source.ts";
import { syntaxMessages } from "../diagnostics/catalogue/syntax.ts";
import {
  closest,
  type Details,
  type Diagnostics,
  didYouMean,
  type Message,
  type Span,
} from "../diagnostics/index.ts";
import { limits } from "../limits.ts";
import { STATEMENT_WORDS } from "../syntax/verbs.ts";
import type { Description } from "./data/types.ts";
import type { Draft } from "./draft.ts";
import type {
  AnalysisOptions,
  Area,
  CallStatement,
  DataItem,
  DataSection,
  File,
  Picture,
  Program,
  ReportGroup,
  RoundingMode,
  ScreenElement,
  Signature,
} from "./model/index.ts";
import {
  type Declaration,
  ENTITY_NOUNS,
  type Entity,
  type EntityKind,
  type EntityOf,
  qualifiersOf,
  SymbolTable,
} from "./symbols.ts";

/** What the programs of one compilation share while they are analysed. */
export interface Analysis extends AnalysisOptions {
  readonly diagnostics: Diagnostics;
  /** Items that an error has been reported about. Nothing more is said of their uses. */
  readonly faulty: Set<DataItem>;
  readonly descriptions: Map<DataItem, Description>;
  /** How many entries TYPE and SAME AS clauses have copied. */
  readonly copied: { entries: number };
  /** How many operands the statements have implied without naming them. */
  readonly implied: { operands: number };
  /** How the program or function of that external name is called, if the compilation has it or its prototype. */
  signatureOf(externalName: string): Signature | undefined;
  /** The LINKAGE and BASED areas whose addresses are set, or tested for being OMITTED. */
  readonly addressed: Set<Area>;
  readonly fileOfRecord: Map<DataItem, File>;
  readonly groupOfSumCounter: Map<DataItem, ReportGroup>;
  /** The elements of each record of a screen section. */
  readonly screens: Map<DataItem, readonly ScreenElement[]>;
}

export type ProgramDraft = Omit<Draft<Program>, "records"> & {
  readonly records: Record<DataSection, DataItem[]>;
};

/** A name as it is used: an identifier, or a plain name. */
export interface NameUse {
  readonly name: string;
  readonly span: Span;
  readonly qualifiers?: readonly string[];
}

/** The names that the translator of each embedded language declares for a program. */
const TRANSLATORS_NAMES: Readonly<Record<string, RegExp>> = {
  SQL: /^SQL/,
  SQLIMS: /^SQLIMS/,
  CICS: /^(EIB|DFH)/,
  DLI: /^(DIB|DLZDIB)/,
};

/** A misspelling of one of these passes for one more operand of the statement before it. */
const COMMON_WORDS = [...STATEMENT_WORDS, "SPACES", "ZEROS", "HIGH-VALUES", "LOW-VALUES", "ROUNDED"];

/** One program under analysis, and the names that it can see. */
export class Scope {
  readonly analysis: Analysis;
  readonly program: ProgramDraft;
  readonly container: Scope | undefined;
  /** The pictures that have been read, by their text. Programs have few, and use each often. */
  readonly pictures = new Map<string, Picture>();
  /** Whether the program calls anything, and so could come to be called again. */
  makesCalls = false;
  /** The calls of user-defined functions that must come before what is being bound. */
  functionCalls: CallStatement[] = [];
  /** What ROUNDED means with no MODE. */
  defaultRounding: RoundingMode = "nearestAwayFromZero";
  /** What declares each item that is declared only if it is used. */
  readonly impliedItems = new Map<string, () => void>();
  private readonly symbols = new SymbolTable();
  private readonly undefinedNames = new Set<string>();
  private readonly deferred: (() => void)[] = [];

  constructor(analysis: Analysis, program: ProgramDraft, container: Scope | undefined) {
    this.analysis = analysis;
    this.program = program;
    this.container = container;
  }

  get outermost(): Scope {
    return this.container?.outermost ?? this;
  }

  report<Args extends unknown[]>(message: Message<Args>, span: Span, ...args: Args): undefined {
    this.analysis.diagnostics.report(message, span, ...args);
  }

  reportWith<Args extends unknown[]>(
    details: Details,
    message: Message<Args>,
    span: Span,
    ...args: Args
  ): undefined {
    this.analysis.diagnostics.reportWith(details, message, span, ...args);
  }

  /** Storage bytes for text of the compiler's own. */
  encode(text: string): Uint8Array {
    return encodeLatin1(text, this.analysis.charset);
  }

  newArea(kind: Area["kind"], name: string): Draft<Area> {
    const area = { kind, name, size: 0, program: this.program, records: [] };
    this.program.areas.push(area);
    return area;
  }

  /** Puts off work that needs the whole data division, since a clause may name an item further down. */
  defer(work: () => void): void {
    this.deferred.push(work);
  }

  runDeferred(): void {
    for (const work of this.deferred) work();
    this.deferred.length = 0;
  }

  declare(entity: Entity, owner?: Declaration, global = owner?.global ?? false): Declaration {
    const declaration = { entity, owner, global };
    this.symbols.add(declaration);
    return declaration;
  }

  /** Declares a name that cannot be qualified, and so must be the only one of its kind. */
  declareUnique(entity: Entity & { name: string }, global: boolean): Declaration {
    const earlier = this.symbols.find(entity.name).find((other) => other.entity.kind === entity.kind);
    if (!earlier) return this.declare(entity, undefined, global);
    const related = { message: "first declared here", span: earlier.entity.span };
    this.reportWith({ related }, dataMessages.alreadyDeclared, entity.span, entity.name);
    return { entity, owner: undefined, global };
  }

  /** Counts the operands that one word stands for. Past the limit it is false, and they must be left out. */
  admitImplied(count: number, span: Span): boolean {
    const { implied } = this.analysis;
    if (implied.operands > limits.impliedOperands) return false;
    implied.operands += count;
    if (implied.operands <= limits.impliedOperands) return true;
    this.report(
      syntaxMessages.overLimit,
      span,
      "CORRESPONDING items and condition-name values in use",
      limits.impliedOperands,
    );
    return false;
  }

  /** Keeps quiet about uses of a name whose declaration has been reported as incomplete. */
  excuse(name: string): void {
    this.undefinedNames.add(name);
  }

  /** The declarations that a name could mean, from the innermost program that has any. */
  find({ name, qualifiers }: NameUse): readonly Declaration[] {
    let found = this.symbols.find(name, qualifiers);
    for (let scope = this.container; scope && found.length === 0; scope = scope.container) {
      found = scope.symbols.find(name, qualifiers).filter(({ global }) => global);
    }
    return found;
  }

  /** Whether a name means something of the given kind. Reports nothing. */
  names(use: NameUse, kind: EntityKind): boolean {
    return this.find(use).some(({ entity }) => entity.kind === kind);
  }

  /** The one thing of the given kinds that a name means. Anything else is reported. */
  resolve<Kind extends EntityKind>(use: NameUse, ...kinds: [Kind, ...Kind[]]): EntityOf<Kind> | undefined {
    const found = this.find(use);
    if (found.length === 1 && found[0]!.entity.kind === kinds[0]) return found[0]!.entity as EntityOf<Kind>;
    const fitting = found.filter(({ entity }) => kinds.includes(entity.kind as Kind));
    if (fitting.length === 1) return fitting[0]!.entity as EntityOf<Kind>;
    if (fitting.length > 1) return this.reportAmbiguous(use, fitting[0]!, fitting[1]!, fitting.length);
    if (found.length === 0) return this.reportUndefined(use);
    const { entity } = found[0]!;
    const related = { message: "declared here", span: entity.span };
    const nouns = [ENTITY_NOUNS[entity.kind], ENTITY_NOUNS[kinds[0]]] as const;
    const hint = this.suggestInstead(entity, kinds[0]);
    return this.reportWith({ related, hint }, dataMessages.wrongKind, use.span, use.name, ...nouns);
  }

  /** WRITE names a record but READ a file, and it is easy to give the one for the other. */
  private suggestInstead(entity: Entity, wanted: EntityKind): string | undefined {
    let meant: { readonly name?: string | undefined } | undefined;
    if (wanted === "file" && entity.kind === "item") meant = this.analysis.fileOfRecord.get(entity);
    if (wanted === "item" && entity.kind === "file") meant = entity.records[0];
    if (wanted === "item" && entity.kind === "conditionName") meant = entity.variable;
    return meant?.name && `did you mean ${meant.name}?`;
  }

  private reportAmbiguous(use: NameUse, first: Declaration, second: Declaration, count: number): undefined {
    const shared = qualifiersOf(second);
    const qualifier = qualifiersOf(first).find((name) => !shared.includes(name));
    const details = {
      hint: qualifier && `qualify it, as in ${use.name} OF ${qualifier}`,
      related: { message: "one is declared here", span: first.entity.span },
    };
    return this.reportWith(details, dataMessages.ambiguous, use.span, qualifiedName(use), count);
  }

  private reportUndefined(use: NameUse): undefined {
    const written = qualifiedName(use);
    if (this.program.embedded.some(({ language }) => TRANSLATORS_NAMES[language]?.test(use.name))) return;
    if (this.undefinedNames.has(written) || this.analysis.diagnostics.isFull) return;
    // The name is most likely declared in the copybook, along with dozens more.
    if (this.analysis.diagnostics.has(sourceMessages.copybookNotFound)) return;
    this.undefinedNames.add(written);
    this.reportWith({ hint: this.explainUndefined(use) }, dataMessages.undefinedName, use.span, written);
  }

  private explainUndefined(use: NameUse): string | undefined {
    const [unqualified] = this.find({ name: use.name, span: use.span });
    if (unqualified) return `did you mean ${[use.name, ...qualifiersOf(unqualified)].join(" OF ")}?`;
    for (let scope = this.container; scope; scope = scope.container) {
      if (scope.symbols.find(use.name).length > 0)
        return `${scope.program.name} declares it, but not as GLOBAL`;
    }
    if (/[“”‘’]/.test(use.name)) return `a literal needs plain quotation marks, " or '`;
    const [, minuend = "", subtrahend] = /^(.+)-(\d+)$/.exec(use.name) ?? [];
    const near = closest(use.name, this.symbols.names);
    const isSubtraction = this.symbols.find(minuend).length > 0 && (near ?? minuend) === minuend;
    if (isSubtraction) return `to subtract, write ${minuend} - ${subtrahend}`;
    return near ? `did you mean ${near}?` : didYouMean(use.name, COMMON_WORDS);
  }
}

export function qualifiedName({ name, qualifiers = [] }: NameUse): string {
  return [name, ...qualifiers].join(" OF ");
}
