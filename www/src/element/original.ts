// An embedded example's keeper: the author's project, and the reader's edits to it, in memory.
import type { Project } from "../../generated/goto10.js";
import type { Notice } from "./notices";
import type { Keeper } from "./workbench";

export class Original implements Keeper {
  project: Project | undefined;
  /** The reader's version, once there is one. */
  edited: Project | undefined;

  constructor(readonly bringBack: (project: Project) => void) {}

  get hasEdits(): boolean {
    return this.edited !== undefined;
  }

  save(project: Project): void {
    this.edited = project;
  }

  leave(next: Project): Notice | undefined {
    const { edited } = this;
    this.project ??= next;
    this.edited = undefined;
    return (
      edited && {
        text: "Your changes have been replaced.",
        action: { label: "Undo", run: () => this.bringBack(edited) },
      }
    );
  }
}
