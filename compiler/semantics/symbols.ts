import type { Span } from "../diagnostics/index.ts";
import { append } from "./draft.ts";
import type {
  Alphabet,
  CommunicationDescription,
  ConditionName,
  DataItem,
  File,
  NamedConstant,
  RecordKey,
  Report,
  ReportGroup,
} from "./model/index.ts";

interface Named<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  readonly span: Span;
}

/** What an implementor's name, such as SYSERR, C01 or SWITCH-1, stands for. */
export type SystemName =
  | { readonly kind: "device"; readonly device: Device }
  | { readonly kind: "advancing"; readonly by: "page" | 0 }
  | { readonly kind: "switch"; readonly switch: number };

export type Device =
  | "standardInput"
  | "standardOutput"
  | "standardError"
  | "printer"
  | "console"
  | "commandLine"
  | "argumentNumber"
  | "argumentValue"
  | "environmentName"
  | "environmentValue";

export interface Mnemonic extends Named<"mnemonic"> {
  readonly meaning: SystemName;
}

export interface SwitchStatus extends Named<"switchStatus"> {
  readonly switch: number;
  readonly on: boolean;
}

export interface ClassName extends Named<"class"> {
  readonly members: Uint8Array;
}

/** A TYPEDEF. Its template is laid out as a record is, but has no storage. */
export interface DataType extends Named<"type"> {
  readonly template: DataItem;
}

/** A name from the REPOSITORY paragraph. */
export interface Specified<Kind extends string> extends Named<Kind> {
  readonly externalName: string;
}

export interface ConventionName extends Named<"convention"> {
  readonly number: number;
}

/** Whatever a user-defined word can name, procedures apart. */
export type Entity =
  | DataItem
  | ConditionName
  | NamedConstant
  | DataType
  | File
  | RecordKey
  | Report
  | ReportGroup
  | Named<"reportEntry">
  | CommunicationDescription
  | Alphabet
  | Mnemonic
  | SwitchStatus
  | Specified<"program">
  | Specified<"function">
  | Specified<"objectClass">
  | ConventionName
  | Named<"lengthStructure">
  | ClassName;

export type EntityKind = Entity["kind"];
export type EntityOf<Kind extends EntityKind> = Extract<Entity, { kind: Kind }>;

export const ENTITY_NOUNS: Readonly<Record<EntityKind, string>> = {
  item: "a data item",
  conditionName: "a condition-name",
  constant: "a constant",
  type: "a type",
  file: "a file",
  recordKey: "a split key",
  report: "a report",
  reportGroup: "a report group",
  reportEntry: "a report item with no SUM clause",
  communicationDescription: "a communication description",
  alphabet: "an alphabet",
  mnemonic: "a mnemonic-name",
  switchStatus: "a switch status",
  class: "a class-name",
  program: "a program prototype",
  function: "a user-defined function",
  objectClass: "a class of objects",
  convention: "a call convention",
  lengthStructure: "a dynamic-length structure",
};

export interface Declaration {
  readonly entity: Entity;
  /** Its name and those of its own owners may qualify this one. */
  readonly owner: Declaration | undefined;
  /** Contained programs see it too. */
  readonly global: boolean;
}

/** The names that one program declares. */
export class SymbolTable {
  private readonly byName = new Map<string, Declaration[]>();
  /** For each name that has been qualified: its declarations under each possible qualifier. */
  private readonly byQualifier = new Map<string, Map<string, Declaration[]>>();

  add(declaration: Declaration): void {
    const { name } = declaration.entity;
    if (name === undefined) return;
    append(this.byName, name, declaration);
    const index = this.byQualifier.get(name);
    if (index) addToIndex(index, declaration);
  }

  find(name: string, qualifiers: readonly string[] = []): readonly Declaration[] {
    const declarations = this.byName.get(name) ?? [];
    if (qualifiers.length === 0) return declarations;
    const candidates = declarations.length > 1 ? this.narrow(name, qualifiers) : declarations;
    return candidates.filter((declaration) => isQualifiedBy(declaration, qualifiers));
  }

  get names(): Iterable<string> {
    return this.byName.keys();
  }

  /** The declarations under the rarest qualifier, so that a name repeated in many records stays cheap. */
  private narrow(name: string, qualifiers: readonly string[]): readonly Declaration[] {
    let index = this.byQualifier.get(name);
    if (!index) {
      index = new Map();
      this.byQualifier.set(name, index);
      for (const declaration of this.byName.get(name)!) addToIndex(index, declaration);
    }
    const lists = qualifiers.map((qualifier) => index.get(qualifier) ?? []);
    return lists.reduce((shortest, list) => (list.length < shortest.length ? list : shortest));
  }
}

function addToIndex(index: Map<string, Declaration[]>, declaration: Declaration): void {
  for (const qualifier of new Set(qualifiersOf(declaration))) append(index, qualifier, declaration);
}

/** Every name that may qualify a declaration, innermost first. */
export function qualifiersOf(declaration: Declaration): string[] {
  const names: string[] = [];
  for (let owner = declaration.owner; owner; owner = owner.owner) {
    if (owner.entity.name !== undefined) names.push(owner.entity.name);
  }
  return names;
}

function isQualifiedBy(declaration: Declaration, qualifiers: readonly string[]): boolean {
  let matched = 0;
  for (let owner = declaration.owner; owner && matched < qualifiers.length; owner = owner.owner) {
    if (owner.entity.name === qualifiers[matched]) matched++;
  }
  return matched === qualifiers.length;
}
