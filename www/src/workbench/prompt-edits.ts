// Announces the changes that the prompt makes to the project, and offers Undo for them.
// Invariant: each such change can be undone until the project is next changed by other means.
import type { Project, Report } from "../../generated/goto10.js";
import type { Session } from "../session/session";
import type { Notice, Notices } from "./notices";

/** The parts of the workbench that `PromptEdits` uses. */
interface Target {
  session: Session;
  notices: Notices;
  /** Shows a text in the editor, and saves it. */
  replaceSource(source: string): void;
}

export class PromptEdits {
  #undo: Notice | undefined;
  #question: Notice | undefined;

  constructor(readonly target: Target) {}

  /** Says what has changed. `before` has the files only if they have changed too. */
  announce(change: string, before: { source: string; files: Project["files"] | undefined }): void {
    const { session, notices } = this.target;
    const earlier = this.#undo;
    const run = (): void => {
      if (before.files) session.machine.setFiles(before.files);
      this.target.replaceSource(before.source);
      // After an undo, the previous change's note returns, so that undos can be repeated.
      this.#undo = earlier;
      notices.show("note", earlier);
    };
    this.#undo = { text: change, action: { label: "Undo", run } };
    notices.show("note", this.#undo);
  }

  /** Offers to carry out a typed line that the prompt has held back. */
  ask({ question }: Report): void {
    const { session, notices } = this.target;
    if (question === this.#question?.action?.label) return;
    if (this.#question && notices.shown.note === this.#question) notices.show("note", undefined);
    const text = "The program is not waiting for an answer, so what you typed has changed nothing.";
    this.#question = question
      ? { text, action: { label: question, run: () => session.open.input("Y") } }
      : undefined;
    if (this.#question) notices.show("note", this.#question);
  }

  /**
   * Withdraws the Undo and the question after another edit. The Undo would replace newer work, and the
   * question is about an older program.
   */
  expire(): void {
    const { notices } = this.target;
    const { note } = notices.shown;
    if (note && (note === this.#undo || note === this.#question)) notices.show("note", undefined);
    this.#undo = undefined;
  }
}
