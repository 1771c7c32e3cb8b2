import Benchmark from "benchmark";

export interface Timing {
  readonly seconds: number;
  /** Relative, at 95% confidence. */
  readonly margin: number;
  readonly samples: number;
}

/** How many times as fast as something else, with the relative margin of error at 95% confidence. */
export interface Ratio {
  readonly value: number;
  readonly margin: number;
}

const LEAST_SAMPLES = 4;

/** Repeats the work until so many seconds have gone by, and there are enough samples to tell its spread. */
export function timeRepeatedly(work: () => void, seconds: number): Timing {
  const { stats, error } = new Benchmark(() => work(), { minSamples: LEAST_SAMPLES, maxTime: seconds }).run();
  if (error) throw error;
  return { seconds: stats.mean, margin: stats.rme / 100, samples: stats.sample.length };
}

export function speedOf(timing: Timing, baseline: Timing): Ratio {
  return { value: baseline.seconds / timing.seconds, margin: Math.hypot(timing.margin, baseline.margin) };
}

export const showMargin = (margin: number): string => `±${Math.round(margin * 100)}%`;

export const showRatio = ({ value, margin }: Ratio): string =>
  `${value.toFixed(value < 1 ? 2 : 1)}× ${showMargin(margin)}`;
