// An embedded example's keeper: the author's project, and the reader's edits to it, in memory.
// If the author gives it a name to remember them by, they also last for as long as the tab does.
import type { Project } from "../../generated/goto10.js";
import type { Notice } from "./notices";
import type { Keeper } from "./workbench";

export class Original implements Keeper {
  project: Project | undefined;
  /** The reader's version, once there is one. */
  edited: Project | undefined;

  constructor(
    readonly bringBack: (project: Project) => void,
    readonly name: () => string | null,
  ) {}

  get hasEdits(): boolean {
    return this.edited !== undefined;
  }

  save(project: Project): void {
    this.edited = project;
    this.#inStorage((key) => sessionStorage.setItem(key, JSON.stringify(project)));
  }

  recall(): Project | undefined {
    this.#inStorage((key) => {
      this.edited = JSON.parse(sessionStorage.getItem(key) ?? "null") ?? undefined;
    });
    return this.edited;
  }

  #inStorage(work: (key: string) => void): void {
    try {
      if (this.name() !== null) work(`goto10.example ${location.pathname} ${this.name()}`);
    } catch {
      // Where storage is refused, the edits are still in memory.
    }
  }

  leave(next: Project): Notice | undefined {
    const { edited } = this;
    this.project ??= next;
    this.edited = undefined;
    this.#inStorage((key) => sessionStorage.removeItem(key));
    return (
      edited && {
        text: "Your changes have been replaced.",
        action: { label: "Undo", run: () => this.bringBack(edited) },
      }
    );
  }
}
