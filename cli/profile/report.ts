import { tableOf } from "../table.ts";
import { type Procedure, type Sample, titleOf } from "./profile.ts";

const MAX_ROWS = 25;

/** In milliseconds. */
interface Times {
  self: number;
  /** The part of `self` that was spent in native code. */
  native: number;
  /** With all that it performed and called. */
  total: number;
}

function timesBy<Key>(samples: readonly Sample[], keyOf: (procedure: Procedure) => Key): [Key, Times][] {
  const all = new Map<Key, Times>();
  for (const { state, milliseconds } of samples) {
    const keys = state.stack.map(keyOf);
    for (const key of new Set(keys)) {
      if (!all.has(key)) all.set(key, { self: 0, native: 0, total: 0 });
      all.get(key)!.total += milliseconds;
    }
    const innermost = all.get(keys[0]!)!;
    innermost.self += milliseconds;
    if (state.activity === "native") innermost.native += milliseconds;
  }
  return [...all].sort(([, a], [, b]) => b.self - a.self || b.total - a.total);
}

const durationOf = (samples: readonly Sample[]): number =>
  samples.reduce((sum, { milliseconds }) => sum + milliseconds, 0);

/** The time by program and by paragraph, most first. */
export function reportOf(samples: readonly Sample[]): string {
  const running = samples.filter(({ state }) => state.activity !== "compiling");
  if (running.length === 0) return "\nProfile: the run was too short to take a sample of.\n";
  const duration = durationOf(running);
  const share = (part: number, whole: number): string =>
    whole ? `${((100 * part) / whole).toFixed(1)}%` : "";

  function table<Key>(heading: string, all: [Key, Times][], describe: (key: Key) => string): string {
    const rows = all.slice(0, MAX_ROWS).map(([key, { self, native, total }]) => {
      return [
        self.toFixed(1),
        share(self, duration),
        share(total, duration),
        share(native, self),
        describe(key),
      ];
    });
    const rest = all.length > MAX_ROWS ? `and ${all.length - MAX_ROWS} more\n` : "";
    return tableOf([["self ms", "self", "total", "native", heading], ...rows], "rrrrl") + rest;
  }

  const compiling = durationOf(samples) - duration;
  const more = compiling > 0 ? `, and ${compiling.toFixed(1)} ms compiling hot code` : "";
  return [
    `\nProfile: ${duration.toFixed(1)} ms in ${running.length} samples${more}\n`,
    table(
      "program",
      timesBy(running, ({ program }) => program),
      String,
    ),
    table(
      "paragraph",
      timesBy(running, (procedure) => procedure),
      withPlace,
    ),
  ].join("\n");
}

function withPlace(procedure: Procedure): string {
  return titleOf(procedure) + (procedure.file === undefined ? "" : ` (${procedure.file}:${procedure.line})`);
}
