import type { Ratio } from "../cli/bench/timing.ts";

export type { Ratio };

/** A measured figure, told beside its target. */
export interface Finding {
  readonly text: string;
  readonly met: boolean;
}

/** A bar of the chart. */
export interface Bar {
  readonly label: string;
  readonly ratio: Ratio;
}

export interface Report {
  /** What goes into the JSON file. */
  readonly figures: unknown;
  readonly findings: readonly Finding[];
  readonly bars?: readonly Bar[];
}

export type Section = () => Report | Promise<Report>;

/** A section made of a measurement and of the way to tell of it. */
export function section<Figures>(
  measure: () => Figures | Promise<Figures>,
  describe: (figures: Figures) => readonly Finding[],
): Section {
  return async () => {
    const figures = await measure();
    return { figures, findings: describe(figures) };
  };
}
