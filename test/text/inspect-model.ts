// INSPECT as the standard words it, with no thought for speed.

function regionOf(subject, { before, after }) {
  const beforeAt = before ? subject.indexOf(before.text) : -1;
  const afterAt = after ? subject.indexOf(after.text) : 0;
  return {
    start: afterAt < 0 ? subject.length : afterAt + (after?.text.length ?? 0),
    end: beforeAt < 0 ? subject.length : beforeAt,
  };
}

/** Each match, as the index of its phrase, its position and its length. */
export function matchesOf(subject, phrases) {
  const states = phrases.map(({ bounds }) => ({ ...regionOf(subject, bounds), finished: false }));
  const matches = [];
  for (let at = 0; at < subject.length; ) {
    const winner = phrases.findIndex(({ mode, pattern }, index) => {
      const { start, end, finished } = states[index];
      if (finished || at < start || at >= end) return false;
      const rest = subject.slice(at, end);
      if (mode === "TRAILING") return rest === pattern.text.repeat(rest.length / pattern.text.length);
      return mode === "CHARACTERS" || rest.startsWith(pattern.text);
    });
    phrases.forEach(({ mode }, index) => {
      const state = states[index];
      if (mode === "FIRST" && index === winner) state.finished = true;
      if (mode === "LEADING" && index !== winner && at >= state.start) state.finished = true;
    });
    const length =
      winner < 0 || phrases[winner].mode === "CHARACTERS" ? 1 : phrases[winner].pattern.text.length;
    if (winner >= 0) matches.push({ index: winner, at, length });
    at += length;
  }
  return matches;
}

export function replaced(subject, phrases, replacements) {
  const characters = [...subject];
  for (const { index, at, length } of matchesOf(subject, phrases)) {
    characters.splice(at, length, ...replacements[index]);
  }
  return characters.join("");
}
