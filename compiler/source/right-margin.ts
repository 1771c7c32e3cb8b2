import { indexAfter, type Measure, RIGHT_MARGIN, SEQUENCE_WIDTH } from "./columns.ts";

/** A tag names a program or a change, so it stands beside many lines. */
const MOST_REPEATS_OF_CODE = 3;

const OPERAND = /^([-+*/=<>(] |["'(]|[A-Z]\w*-[A-Z][\w-]*( |$))/i;

/** Tells a name or an operand that has slipped past column 72 from the tags that belong there. */
export class RightMargin {
  private survey: { readonly names: Set<string>; readonly tails: Map<string, number> } | undefined;

  constructor(
    private readonly lines: readonly string[],
    private readonly measure: Measure,
  ) {}

  hidesCode(tail: string): boolean {
    this.survey ??= this.takeSurvey();
    const text = tail.trim().toUpperCase();
    if ((this.survey.tails.get(text) ?? 0) > MOST_REPEATS_OF_CODE) return false;
    return OPERAND.test(text) || this.survey.names.has(text.split(" ")[0]!);
  }

  /** Gathers the tails, and the names that follow level numbers. */
  private takeSurvey() {
    const names = new Set<string>();
    const tails = new Map<string, number>();
    for (const line of this.lines) {
      const tail = line
        .slice(indexAfter(line, RIGHT_MARGIN, this.measure))
        .trim()
        .toUpperCase();
      tails.set(tail, (tails.get(tail) ?? 0) + 1);
      const name = /^ +\d\d? +([^\s.]+)/.exec(line.slice(SEQUENCE_WIDTH))?.[1];
      if (name) names.add(name.toUpperCase());
    }
    return { names, tails };
  }
}
