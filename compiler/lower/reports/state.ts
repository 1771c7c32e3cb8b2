import {
  type Indication,
  type Presence,
  type Reference,
  type Report,
  type ReportGroup,
  referenceTo,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { all, is, when } from "../structured.ts";
import { FLAG, SMALL_INTEGER } from "../temporaries.ts";

/** How far a report has come. */
export const PHASE = { inactive: 0, initiated: 1, generating: 2 } as const;

/** What the Report Writer keeps for one report while it runs. */
export interface ReportState {
  readonly report: Report;
  readonly phase: Reference;
  /** LINE-COUNTER. NEXT GROUP moves it on without printing anything. */
  readonly line: Reference;
  readonly page: Reference;
  /** The lines of this page that are in the file. */
  readonly written: Reference;
  /** A control heading, detail or control footing is on this page. */
  readonly bodyOnPage: Reference;
  /** NEXT PAGE has asked for a new page. */
  readonly pageEnded: Reference;
  /** The line of an absolute NEXT GROUP that waits for the next page, or 0. */
  readonly savedNextGroup: Reference;
  /** The most major control level of the break that is being processed. */
  readonly breakLevel: Reference;
  readonly suppressed: Reference;
  /** For each control: its value at the last GENERATE, and room for its new one during the footings. */
  readonly controls: readonly {
    readonly item: Reference;
    readonly prior: Reference;
    readonly held: Reference;
  }[];
  /** For each indication: whether what it waits for has happened. */
  readonly happened: ReadonlyMap<Indication, Reference>;
}

export function stateOf(g: Generator, report: Report): ReportState {
  return g.module.memo("report", report, () => {
    const { temporaries } = g;
    const indications = report.groups.flatMap((group) => group.indications);
    return {
      report,
      phase: temporaries.variable(FLAG),
      line: referenceTo(report.lineCounter, report.span),
      page: referenceTo(report.pageCounter, report.span),
      written: temporaries.variable(SMALL_INTEGER),
      bodyOnPage: temporaries.variable(FLAG),
      pageEnded: temporaries.variable(FLAG),
      savedNextGroup: temporaries.variable(SMALL_INTEGER),
      breakLevel: temporaries.variable(SMALL_INTEGER),
      suppressed: temporaries.variable(FLAG),
      controls: report.controls.map((item) => ({
        item,
        prior: temporaries.variable(item.item.format ?? item.item.size),
        held: temporaries.variable(item.item.size),
      })),
      happened: new Map(indications.map((indication) => [indication, temporaries.variable(FLAG)])),
    };
  });
}

export function whenPresent(
  g: Generator,
  { happened }: ReportState,
  presence: Presence,
  then: () => void,
): void {
  const [first, ...rest] = presence.map((each) =>
    each.kind === "indication" ? is(happened.get(each)!, each.absent ? "=" : "<>", 0) : each,
  );
  if (first) when(g, all(first, ...rest), then);
  else then();
}

export function findGroup(report: Report, type: ReportGroup["type"], level = 0): ReportGroup | undefined {
  return report.groups.find((group) => group.type === type && group.level === level);
}
