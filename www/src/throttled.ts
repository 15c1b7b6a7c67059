/** Runs an action at once, or if it has run within the interval, when that is over. */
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
