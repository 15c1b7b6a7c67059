// An embedded example's store: the author's project, and the reader's edits to it, in memory.
// With the `remember` attribute, the edits are also kept in sessionStorage for as long as the tab lasts.
import type { Project } from "../../generated/goto10.js";
import type { Notice } from "../workbench/notices";
import type { ProjectStore } from "../workbench/workbench";

export class InMemoryStore implements ProjectStore {
  project: Project | undefined;
  /** The reader's version, once there is one. */
  edited: Project | undefined;
  /** The sessionStorage key of the edits that are in memory. */
  #key: string | undefined;

  constructor(
    readonly restoreEdits: (project: Project) => void,
    readonly name: () => string | null,
  ) {}

  get hasEdits(): boolean {
    return this.edited !== undefined;
  }

  /** Whether the storage key has changed, with the `remember` name or the page's address, since `recall`. */
  get hasKeyChanged(): boolean {
    return this.#key !== this.#currentKey();
  }

  save(project: Project): void {
    this.edited = project;
    this.#inStorage((key) => sessionStorage.setItem(key, JSON.stringify(project)));
  }

  recall(): Project | undefined {
    // Edits that were never stored stay when a name is first given.
    if (this.#key !== undefined) this.edited = undefined;
    this.#key = this.#currentKey();
    this.#inStorage((key) => {
      this.edited = JSON.parse(sessionStorage.getItem(key) ?? "null") ?? this.edited;
    });
    return this.edited;
  }

  #currentKey(): string | undefined {
    const name = this.name();
    // A fragment is part of the address only where a router keeps its path there.
    const route = /^#[/!]/.test(location.hash) ? location.hash : "";
    const page = location.pathname + location.search + route;
    // Without a name, examples on one page are told apart by their programs.
    return name === null ? undefined : `goto10.example ${page} ${name || this.project?.files[0]?.text}`;
  }

  #inStorage(work: (key: string) => void): void {
    try {
      if (this.#key !== undefined) work(this.#key);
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
        action: { label: "Undo", run: () => this.restoreEdits(edited) },
      }
    );
  }
}
