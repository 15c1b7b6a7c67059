// The alerts and notes that the element shows outside the program's own output.
import { messageOf } from "../errors";

export interface Notice {
  text: string;
  action?: { label: string; run(): unknown };
}

/** An alert is a failure. A note says what was just done, and news stays until it is dismissed. */
export type NoticeKind = "alert" | "note" | "news";

export class Notices {
  readonly shown: Partial<Record<NoticeKind, Notice | undefined>> = {};

  constructor(readonly changed: () => void) {}

  show(kind: NoticeKind, notice: Notice | undefined): void {
    this.shown[kind] = notice;
    this.changed();
  }

  alert(text: string | undefined): void {
    this.show("alert", text === undefined ? undefined : { text });
  }

  note(text: string, undo?: () => unknown): void {
    const earlier = this.shown.note;
    // After an undo, the previous note returns if it has an action, so that undos can be repeated.
    const run = (): void => {
      undo?.();
      this.show("note", earlier?.action && earlier);
    };
    this.show("note", undo ? { text, action: { label: "Undo", run } } : { text });
  }

  /** Dismisses an alert or a note that has no action, since it is about an earlier step. */
  dismissStale(): void {
    for (const kind of ["alert", "note"] as const) if (!this.shown[kind]?.action) this.show(kind, undefined);
  }

  /** Runs an action, and shows any error that it throws as an alert. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.alert(messageOf(error));
      return undefined;
    }
  }
}
