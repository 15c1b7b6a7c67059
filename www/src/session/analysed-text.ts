// The text in the editor, with its analysis, which is made only when it is asked for.
// Invariant: `analysis` is always that of the present text.
import type { Analysis, Choice } from "../../generated/goto10.js";

export class AnalysedText {
  /** The text has changed since the run began, so the run's offsets no longer fit it. */
  isNewerThanRun = false;
  #source = "";
  #analysis: Analysis | undefined;
  #isStale = false;
  #choice: Choice | undefined;

  constructor(readonly analyse: (source: string) => Analysis) {}

  get source(): string {
    return this.#source;
  }

  set source(source: string) {
    if (source !== this.#source) this.invalidate();
    this.#source = source;
  }

  get analysis(): Analysis {
    if (!this.#analysis || this.#isStale) {
      this.#analysis?.free();
      [this.#analysis, this.#isStale] = [undefined, false];
      this.#analysis = this.analyse(this.#source);
      this.#choice = this.#analysis.choice();
    }
    return this.#analysis;
  }

  /** The last analysis that was made. It may lag behind the typing, but reading it avoids a new analysis. */
  get recentAnalysis(): Analysis {
    return this.#analysis ?? this.analysis;
  }

  /** The dialect that the last analysis chose, and why. */
  get choice(): Choice {
    return this.#choice ?? this.analysis.choice();
  }

  get isAnalysed(): boolean {
    return this.#analysis !== undefined && !this.#isStale;
  }

  /** Call this when the same text would now be read differently. */
  invalidate(): void {
    [this.#isStale, this.isNewerThanRun] = [true, true];
  }

  free(): void {
    this.#analysis?.free();
  }
}
