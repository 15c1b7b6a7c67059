// What the element has to say outside the program's own output.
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
    // One undo uncovers the one before it.
    const run = (): void => {
      undo?.();
      this.show("note", earlier?.action && earlier);
    };
    this.show("note", undo ? { text, action: { label: "Undo", run } } : { text });
  }

  /** Those that offer nothing to do are about what came before. */
  dismissStale(): void {
    for (const kind of ["alert", "note"] as const) if (!this.shown[kind]?.action) this.show(kind, undefined);
  }

  /** Shows a failure as an alert. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.alert(messageOf(error));
      return undefined;
    }
  }
}
