// The page's store: saves every change to the open project, and manages the list of them all.
// Invariant: a project that cannot be written stays in memory and in the list. A project that another tab has
// open is saved as a copy.
import type { Project } from "../../generated/goto10.js";
import { causeOf } from "../errors";
import { programProject } from "../session/projects";
import type { Notice } from "../workbench/notices";
import type { ProjectStore, Workbench } from "../workbench/workbench";
import {
  type Draft,
  FORMAT,
  newId,
  readAll,
  recoverDrafts,
  remove,
  type Saved,
  saveForRecovery,
  write,
} from "./database";
import { downloadProject, titleOf } from "./project-file";
import { claim, type Opened, recall, remember } from "./tab";

const WRITER = newId();

/** A project that this tab has opened or made. */
interface Entry extends Draft {
  isDirty: boolean;
  claim: Promise<(() => void) | undefined>;
  isClaimed: boolean;
}

export class SavedProjects implements ProjectStore {
  /** The projects that have been deleted since the page was loaded, newest first. */
  deleted: Project[] = [];
  #stored: Saved[] = [];
  /** The open project's entry. It is undefined while an unchanged example or link is open. */
  #open: Entry | undefined;
  readonly #dirty = new Set<Entry>();
  #writing: Promise<void> | undefined;
  #saveError: Notice | undefined;
  /** The notice that says where the last edited project is. It stays while the user only browses examples. */
  #lastProjectNotice: Notice | undefined;

  /** `onChangeOrLeave` is called when the project is changed or left. */
  constructor(
    public bench: Workbench,
    readonly onChangeOrLeave: () => void,
  ) {
    addEventListener("pagehide", () => {
      for (const { saved, base, isClaimed } of this.#dirty)
        saveForRecovery({ saved: isClaimed ? saved : { ...saved, id: newId() }, base });
    });
    addEventListener("beforeunload", (event) => this.#saveError && event.preventDefault());
  }

  get openId(): string | undefined {
    return this.#open?.saved.id;
  }

  get hasEdits(): boolean {
    return this.#open !== undefined;
  }

  /** All the projects, including unsaved ones, newest first. */
  get list(): (Saved & { isSaved: boolean })[] {
    const unsaved = [...this.#dirty].map(({ saved }) => ({ ...saved, isSaved: !this.#saveError }));
    const all = [...this.#stored.map((saved) => ({ ...saved, isSaved: true })), ...unsaved];
    return [...new Map(all.map((saved) => [saved.id, saved])).values()].sort((a, b) => b.changed - a.changed);
  }

  async refresh(): Promise<void> {
    await this.flush();
    await recoverDrafts().catch(() => undefined);
    this.#stored = await readAll().catch(() => this.#stored);
    this.bench.owner.requestUpdate();
  }

  /** Opens what this tab had before a reload, or else the newest project, and says whether there was any. */
  resume(): boolean {
    const { id, project } = recall() ?? {};
    const known = this.list.filter(({ version }) => version <= FORMAT);
    const saved = known.find((other) => other.id === id) ?? known[0];
    if (project) this.bench.open(project);
    else if (saved) this.open(saved);
    return Boolean(project ?? saved);
  }

  /** Opens the project that an entry of the tab's history had open. */
  openHistoryEntry({ id, project }: Opened): void {
    const saved = this.list.find((other) => other.id === id);
    if (saved) this.open(saved);
    else this.bench.open(project ?? programProject(""));
    if (!saved && !project) this.bench.notices.note("The project that was open here has been deleted.");
  }

  save(project: Project): void {
    const entry =
      this.#open ?? this.#enter({ id: newId(), version: FORMAT, changed: 0, writer: WRITER, project });
    this.#open = entry;
    entry.saved = {
      ...entry.saved,
      writer: WRITER,
      changed: Math.max(Date.now(), entry.saved.changed + 1),
      project,
    };
    entry.isDirty = true;
    this.#dirty.add(entry);
    remember({ id: entry.saved.id });
    this.onChangeOrLeave();
    this.flush();
  }

  leave(next: Project): Notice | undefined {
    const entry = this.#open;
    this.#open = undefined;
    remember({ project: next });
    this.onChangeOrLeave();
    if (!entry) return this.#lastProjectNotice;
    this.flush().then(async () => this.#open === entry || this.#dirty.has(entry) || (await entry.claim)?.());
    const text = `${titleOf(entry.saved.project)} is kept under Projects.`;
    this.#lastProjectNotice = { text, action: { label: "Undo", run: () => this.open(entry.saved) } };
    return this.#lastProjectNotice;
  }

  open(saved: Saved): void {
    if (saved.id === this.openId) return;
    if (saved.version > FORMAT) {
      this.bench.notices.alert(
        "That project was saved by a newer version of goto10. Reload the page to get it.",
      );
      return;
    }
    this.leave(saved.project);
    const { id, version, changed, writer, project } = saved;
    this.#open =
      [...this.#dirty].find((entry) => entry.saved.id === id) ??
      this.#enter({ id, version, changed, writer, project });
    this.bench.load(this.#open.saved.project);
    remember({ id });
  }

  async add(project: Project): Promise<void> {
    this.#dirty.add(
      this.#enter({ id: newId(), version: FORMAT, changed: Date.now(), writer: WRITER, project }, true),
    );
    await this.refresh();
  }

  async rename(saved: Saved, name: string): Promise<void> {
    if (saved.id === this.openId) {
      this.bench.session.name = name;
      this.bench.changed();
    } else {
      const { id, version, changed, project } = saved;
      const entry = [...this.#dirty].find((other) => other.saved.id === id) ?? this.#enter(saved, true);
      entry.saved = { id, version, writer: WRITER, changed: changed + 1, project: { ...project, name } };
      this.#dirty.add(entry);
    }
    await this.refresh();
  }

  async delete({ id, project }: Saved): Promise<void> {
    await this.flush();
    if (id === this.openId) {
      this.leave(programProject(""));
      this.bench.load(programProject(""));
    }
    this.#lastProjectNotice = undefined;
    this.bench.notices.show("note", undefined);
    for (const entry of this.#dirty) if (entry.saved.id === id) this.#dirty.delete(entry);
    this.#stored = this.#stored.filter((saved) => saved.id !== id);
    await remove(id).catch(() => undefined);
    this.deleted.unshift(project);
    await this.refresh();
  }

  async undelete(): Promise<void> {
    const project = this.deleted.shift();
    if (project) await this.add(project);
  }

  /** Writes every unsaved project, and returns whether all are now saved. It never rejects. */
  async flush(): Promise<boolean> {
    this.#writing ??= this.#writeAll().finally(() => {
      this.#writing = undefined;
    });
    await this.#writing;
    return this.#dirty.size === 0 || (!this.#saveError && this.flush());
  }

  #enter(saved: Saved, isDirty = false): Entry {
    const entry: Entry = {
      saved,
      base: saved.changed,
      isDirty,
      claim: claim(saved.id),
      isClaimed: saved.changed === 0,
    };
    entry.claim.then((release) => {
      entry.isClaimed ||= Boolean(release);
    });
    return entry;
  }

  async #writeAll(): Promise<void> {
    const { notices } = this.bench;
    let failure: unknown;
    // One project that is too large must not hold up the others.
    for (const entry of [...this.#dirty]) {
      await this.#write(entry).catch((error: unknown) => {
        entry.isDirty = true;
        failure = error;
      });
    }
    if (notices.shown.alert === this.#saveError) notices.alert(undefined);
    this.#saveError = failure === undefined ? undefined : this.#describeSaveError(failure);
    if (this.#saveError) notices.show("alert", this.#saveError);
  }

  async #write(entry: Entry): Promise<void> {
    // Try for the lock again, since the tab that held it may have closed.
    if (!(await entry.claim)) entry.claim = claim(entry.saved.id);
    entry.isClaimed = Boolean(await entry.claim);
    entry.isDirty = false;
    let { saved } = entry;
    if (!entry.isClaimed || !(await write({ saved, base: entry.base }))) {
      this.#fork(entry);
      saved = entry.saved;
      await write({ saved, base: entry.base });
    }
    entry.base = saved.changed;
    this.#stored = [saved, ...this.#stored.filter(({ id }) => id !== saved.id)];
    if (entry.isDirty) return;
    this.#dirty.delete(entry);
    if (entry !== this.#open) (await entry.claim)?.();
  }

  #fork(entry: Entry): void {
    const [id, { project }] = [newId(), entry.saved];
    const name = project.name ? `${project.name} (copy)` : "";
    entry.claim.then((release) => release?.());
    Object.assign(entry, {
      saved: { ...entry.saved, id, project: { ...project, name } },
      claim: claim(id),
      isClaimed: true,
    });
    if (entry !== this.#open) return;
    remember({ id });
    this.bench.session.name = name;
    this.bench.notices.note("Another tab has this project too, so your changes here are saved as a copy.");
  }

  #describeSaveError(error: unknown): Notice {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = isFull
      ? "This browser's storage is full"
      : `This browser will not store it (${causeOf(error)})`;
    const run = (): void => {
      for (const { saved } of this.#dirty) downloadProject(this.bench.session.wasm, saved.project);
    };
    return {
      text: `Your work is not saved. ${cause}. Download it before you close this tab.`,
      action: { label: "Download", run },
    };
  }
}
