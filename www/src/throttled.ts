// Limits how often an action runs.
// Invariant: the last call is always followed by a run, unless the signal has been aborted.

/** Wraps an action so that it runs at once, or at the end of the interval if it has just run. */
export function throttled(action: () => void, interval: number, signal: AbortSignal): () => void {
  let state: "ready" | "resting" | "owed" = "ready";
  return function run(): void {
    if (state !== "ready") {
      state = "owed";
      return;
    }
    state = "resting";
    setTimeout(() => {
      const isOwed = state === "owed";
      state = "ready";
      if (isOwed && !signal.aborted) run();
    }, interval);
    action();
  };
}
