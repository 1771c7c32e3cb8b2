/** Many calls may wait on one signal, and Node warns of more than ten listeners, so they share one. */
const abortActions = new WeakMap<AbortSignal, Set<() => void>>();

/** Runs an action if the signal is aborted later. Gives the function that withdraws it. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (!signal) return () => undefined;
  const actions = abortActions.get(signal) ?? new Set();
  if (!abortActions.has(signal)) {
    abortActions.set(signal, actions);
    signal.addEventListener("abort", () => {
      for (const each of actions) each();
    });
  }
  actions.add(action);
  return () => actions.delete(action);
}
