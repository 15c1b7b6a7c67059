// Limits how often an action runs.
// Invariant: the last call is always followed by a run, unless the signal has been aborted.

/** Wraps an action so that it runs at once, or at the end of the interval if it has just run. */
export function throttled(action: () => void, interval: number, signal: AbortSignal): () => void {
  let state: "ready" | "waiting" | "pending" = "ready";
  return function run(): void {
    if (state !== "ready") {
      state = "pending";
      return;
    }
    state = "waiting";
    setTimeout(() => {
      const isPending = state === "pending";
      state = "ready";
      if (isPending && !signal.aborted) run();
    }, interval);
    action();
  };
}
