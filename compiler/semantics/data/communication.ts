import { dataMessages } from "../../diagnostics/catalogue/data.ts";
import type * as ast from "../../syntax/ast/index.ts";
import type { Draft } from "../draft.ts";
import { type CommunicationDescription, type DataItem, itemsIn } from "../model/index.ts";
import type { Scope } from "../scope.ts";
import { impliedEntry } from "./items.ts";
import { buildRecords } from "./records.ts";

type Field = readonly [field: ast.CommunicationField, picture: string];

/** The record that each kind of CD implies. The last two fields of an output CD form its destination table. */
const LAYOUTS: Readonly<Record<CommunicationDescription["direction"], readonly Field[]>> = {
  input: [
    ["queue", "X(12)"],
    ["subQueue1", "X(12)"],
    ["subQueue2", "X(12)"],
    ["subQueue3", "X(12)"],
    ["messageDate", "9(6)"],
    ["messageTime", "9(8)"],
    ["source", "X(12)"],
    ["textLength", "9(4)"],
    ["endKey", "X"],
    ["statusKey", "XX"],
    ["messageCount", "9(6)"],
  ],
  output: [
    ["destinationCount", "9(4)"],
    ["textLength", "9(4)"],
    ["statusKey", "XX"],
    ["errorKey", "X"],
    ["destination", "X(12)"],
  ],
  inputOutput: [
    ["messageDate", "9(6)"],
    ["messageTime", "9(8)"],
    ["terminal", "X(12)"],
    ["textLength", "9(4)"],
    ["endKey", "X"],
    ["statusKey", "XX"],
  ],
};

export function declareCommunicationDescription(scope: Scope, written: ast.CommunicationDescription): void {
  const { direction, initial } = written;
  const { name, span } = written.name;
  const fields: Partial<Record<ast.CommunicationField, DataItem>> = {};
  const description: Draft<CommunicationDescription> = {
    kind: "communicationDescription",
    name,
    span,
    direction,
    initial,
    records: [],
    fields,
  };
  checkClauses(scope, written);
  const placement = {
    kind: "shared",
    area: scope.newArea("working", name),
    owner: scope.declareUnique(description, false),
  } as const;
  // The program's own records come first in the area, since they may have VALUE clauses.
  const described = buildRecords(scope, written.entries, placement);
  const implied = buildRecords(scope, impliedEntries(written), placement)[0]!;
  const elementary = itemsIn(implied).filter(({ children }) => children.length === 0);
  for (const [index, [field]] of LAYOUTS[direction].entries()) fields[field] = elementary[index]!;

  for (const record of described) {
    if (direction !== "output" && record.size !== implied.size) {
      scope.report(dataMessages.communicationRecordSize, record.span, implied.size, record.size);
    }
  }
  description.records = [implied, ...described];
  scope.program.records.communication.push(...description.records);
  scope.program.communicationDescriptions.push(description);
}

function checkClauses(
  scope: Scope,
  { direction, initial, fields, name }: ast.CommunicationDescription,
): void {
  for (const [field, fieldName] of Object.entries(fields)) {
    if (fieldName && !LAYOUTS[direction].some(([known]) => known === field)) {
      scope.report(dataMessages.communicationClause, fieldName.span, fieldName.name, name.name);
    }
  }
  if (initial && scope.program.communicationDescriptions.some((other) => other.initial)) {
    scope.report(dataMessages.secondInitialDescription, name.span);
  }
}

function impliedEntries({
  direction,
  fields,
  destinationTable,
  span,
}: ast.CommunicationDescription): ast.DataEntry[] {
  const entries = [impliedEntry(span, 1)];
  for (const [field, picture] of LAYOUTS[direction]) {
    if (field === "errorKey") entries.push({ ...impliedEntry(span, 2), occurs: destinationTable });
    const level = field === "errorKey" || field === "destination" ? 3 : 2;
    entries.push({ ...impliedEntry(span, level, undefined, picture), name: fields[field] });
  }
  return entries;
}
