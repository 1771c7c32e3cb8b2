/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bound) continue;
    const distance = editDistance(word, candidate, bound);
    if (distance > bound || distance >= word.length) continue;
    best = candidate;
    bound = distance - 1;
  }
  return best;
}

/** A hint for `Diagnostics.reportWith`, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = closest(word, candidates);
  return match && `did you mean ${match}?`;
}

/** Counts insertions, deletions, substitutions and swaps of neighbours. It stops counting once past `bound`. */
function editDistance(a: string, b: string, bound: number, i = 0, j = 0): number {
  let same = 0;
  while (i + same < a.length && a[i + same] === b[j + same]) same++;
  const x = i + same;
  const y = j + same;
  const gap = Math.abs(a.length - x - (b.length - y));
  if (x === a.length || y === b.length || gap > bound) return gap;
  if (bound <= 0) return 1;
  const isSwapped = a[x] === b[y + 1] && a[x + 1] === b[y];
  return (
    1 +
    Math.min(
      editDistance(a, b, bound - 1, x + 1, y + 1),
      editDistance(a, b, bound - 1, x + 1, y),
      editDistance(a, b, bound - 1, x, y + 1),
      isSwapped ? editDistance(a, b, bound - 1, x + 2, y + 2) : Number.POSITIVE_INFINITY,
    )
  );
}
