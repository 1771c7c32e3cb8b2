// What a program says about calls: whom it calls, in REPOSITORY, and how it is called, in its headers.

import { callMessages } from "../diagnostics/catalogue/calls.ts";
import { procedureMessages } from "../diagnostics/catalogue/procedure.ts";
import type * as ast from "../syntax/ast/index.ts";
import { draft } from "./draft.ts";
import { CONVENTIONS, type DataItem, nameOf, type Parameter, type Signature } from "./model/index.ts";
import type { Scope } from "./scope.ts";

const KINDS = { program: "program", function: "function", class: "objectClass" } as const;

export function declareRepository(scope: Scope, specifiers: readonly ast.Specifier[]): void {
  for (const { of, name, externalName, span } of specifiers) {
    const kind = KINDS[of];
    scope.declareUnique({ kind, name, externalName, span }, true);
  }
}

/** All conventions pass arguments alike here, but a call must agree with its prototype. */
export interface Convention {
  readonly name: string;
  readonly keepsReturnCode: boolean;
}

/** The bits of the number in a CALL-CONVENTION clause that make a difference. */
const ConventionBit = { keepsReturnCode: 4, stdcall: 64 } as const;

export function bindConvention(scope: Scope, written: ast.Name | undefined): Convention {
  if (!written || (CONVENTIONS.includes(written.name) && !scope.names(written, "convention"))) {
    // STATIC says when a program is linked, and not how it is called.
    return { name: !written || written.name === "STATIC" ? "COBOL" : written.name, keepsReturnCode: false };
  }
  const number = scope.resolve(written, "convention")?.number ?? 0;
  return {
    name: number & ConventionBit.stdcall ? "STDCALL" : "COBOL",
    keepsReturnCode: (number & ConventionBit.keepsReturnCode) !== 0,
  };
}

export function bindHeader(scope: Scope, source: ast.Program): Signature {
  const { program } = scope;
  const { name, externalName, span, isFunction, procedure } = source;
  program.parameters = bindParameters(scope, procedure.using);
  program.returning = procedure.returning && bindResult(scope, procedure.returning);
  if (isFunction && !procedure.returning) scope.report(callMessages.functionNeedsResult, span, name);
  const { parameters, returning } = program;
  const convention = bindConvention(scope, procedure.convention).name;
  return {
    name,
    externalName,
    span,
    isFunction,
    isPrototype: source.prototype,
    convention,
    parameters,
    returning,
  };
}

export function bindParameters(scope: Scope, using: readonly ast.Parameter[]): Parameter[] {
  const parameters: Parameter[] = [];
  for (const { item: name, mode = "reference", optional } of using) {
    const item = scope.resolve(name, "item");
    if (!item) continue;
    if (item.parent || item.area.kind !== "linkage" || item.area.program !== scope.program) {
      scope.report(procedureMessages.notAParameter, name.span, name.name);
    } else if (parameters.some((earlier) => earlier.item === item)) {
      scope.report(procedureMessages.repeatedParameter, name.span, name.name);
    } else if (mode === "value" && item.lengthItem) {
      scope.report(callMessages.anyLengthUse, name.span, name.name);
    }
    parameters.push({ item, mode, optional });
  }
  return parameters;
}

function bindResult(scope: Scope, name: ast.Identifier): DataItem | undefined {
  const item = scope.resolve(name, "item");
  if (item?.parent || item?.occurs) scope.report(procedureMessages.returningPart, name.span, name.name);
  else if (item?.lengthItem) scope.report(callMessages.anyLengthUse, name.span, name.name);
  return item;
}

/** Once the whole program is known, spares it the costs of what it does not do. */
export function settleActivation(scope: Scope): void {
  const { program, analysis } = scope;
  const parameters = [program, ...program.entries].flatMap((header) => header.parameters);
  const areasPassed = (mode: Parameter["mode"]) =>
    parameters.filter((parameter) => parameter.mode === mode).map(({ item }) => item.area);

  const byReference = new Set(areasPassed("reference"));
  for (const area of [...areasPassed("value"), program.returning?.area]) {
    if (area?.kind === "linkage" && !byReference.has(area) && !analysis.addressed.has(area))
      draft(area).kind = "local";
  }
  for (const item of program.records.linkage) {
    if (item.lengthItem && !item.dynamicLength && !parameters.some((parameter) => parameter.item === item))
      scope.report(callMessages.anyLengthUse, item.span, nameOf(item));
  }

  // A program may call its own entry points, each of which has LOCAL-STORAGE to itself.
  const reenters = program.entries.length > 0 && program.records.localStorage.length > 0;
  // A contained program may also reach a call through a GLOBAL declarative.
  program.recursive = (program.recursive || reenters) && (scope.makesCalls || scope.container !== undefined);
}
