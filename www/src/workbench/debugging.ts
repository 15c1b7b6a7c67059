// Connects the debugger and the editor. Breakpoints go to the engine, and the current statement and line
// counts come back.
import type { Inspector, Range } from "../../generated/goto10.js";
import type { Editor } from "../editor/editor";
import type { Session } from "../session/session";

export class Debugging {
  isCounting = false;
  /** The call whose variables are shown, counted from 0 for the innermost. */
  frame = 0;
  #shown: Range | undefined;

  constructor(
    readonly session: Session,
    readonly editor: Editor,
  ) {}

  /** The debugger of the program or script that is in the editor. */
  get inspector(): Inspector {
    return this.session.open.inspector;
  }

  get isSlow(): boolean {
    return this.session.open.isSlow;
  }

  toggleSlow(): void {
    this.session.open.isSlow = !this.isSlow;
  }

  toggleCounting(): void {
    this.isCounting = !this.isCounting;
    this.sendSettings();
    if (!this.isCounting) this.editor.showCounts(undefined);
  }

  sendSettings(): void {
    const { breakpoints } = this.editor;
    this.inspector.setBreakpoints(
      Uint32Array.from(breakpoints, ({ line }) => line),
      breakpoints.map(({ condition }) => condition),
    );
    this.inspector.setCounting(this.isCounting);
  }

  /** Marks the current statement. Pass `isFresh` if an edit or a change of file may have removed the mark. */
  showCurrent(isFresh = false): void {
    const statement = this.session.open.currentStatement;
    if (isFresh || this.frame > 0 || statement?.from !== this.#shown?.from)
      this.editor.showCurrent(statement);
    [this.#shown, this.frame] = [statement, 0];
  }

  /** Turns to one of the calls in progress and marks its statement, until the run next moves. */
  showFrame(frame: number, statement: Range): void {
    const { text, runner } = this.session;
    this.frame = frame;
    const isInEditor = !text.isNewerThanRun && !runner.report.file && statement.to <= text.source.length;
    if (isInEditor) this.editor.showCurrent(frame > 0 ? statement : this.#shown);
  }

  showCounts(): void {
    if (!this.isCounting) return;
    const [pairs, counts] = [this.inspector.counts(), new Map<number, number>()];
    for (let at = 0; at < pairs.length; at += 2) counts.set(pairs[at] ?? 0, pairs[at + 1] ?? 0);
    this.editor.showCounts(counts);
  }
}
