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
    this.show("note", undo ? { text, action: { label: "Undo", run: undo } } : { text });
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
