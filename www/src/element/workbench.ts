// Joins a session to its editor and terminal, and carries out what the user asks.
// Invariant: replacing a project never loses edits, because it can be undone.
import type { Problem, Project, Report } from "../../generated/goto10.js";
import { Editor } from "../editor/editor";
import { Terminal } from "../terminal/terminal";
import { throttled } from "../throttled";
import type { Wasm } from "../wasm";
import { type RunState, Session } from "./session";

export type Tab = "problems" | "variables" | "registers" | "files";

/** The element, as the workbench sees it. */
export interface Owner {
  requestUpdate(): void;
  emit(name: string, detail?: object): void;
}

/** A pause in typing, after which half-written lines may be marked. */
const SETTLE_DELAY = 400;
/** A longer text is coloured after the pause too, to keep typing quick. */
const LONGEST_COLOURED_AT_ONCE = 20_000;
/** How often the panels follow a running program. */
const PANEL_INTERVAL = 100;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.charAt(0).toUpperCase() + message.slice(1);
}

export class Workbench {
  readonly session: Session;
  readonly editor: Editor;
  readonly terminal: Terminal;
  problems: Problem[] = [];
  /** A failure outside the program. */
  alert: string | undefined;
  /** What was last replaced or removed, and how to bring it back. */
  loss: { text: string; undo(): void } | undefined;
  tab: Tab = "problems";
  #edited = false;
  #hadRegisters = false;
  /** A step that reaches INPUT moves the focus from its button to the screen. */
  #answersNextInput = false;
  #settleTimer: number | undefined;
  readonly #updatePanelsSoon = throttled(() => this.owner.requestUpdate(), PANEL_INTERVAL);

  constructor(
    wasm: Wasm,
    root: ShadowRoot,
    readonly owner: Owner,
  ) {
    const canvases = { text: document.createElement("canvas"), backdrop: document.createElement("canvas") };
    this.session = new Session(wasm, canvases, (report, before) => this.#follow(report, before));
    this.terminal = new Terminal(canvases, this.session);
    this.editor = new Editor(root, this.session, (source) => this.#typed(source));
  }

  setSource(source: string): void {
    this.session.source = this.editor.replace(source);
    this.#settle();
  }

  setDialect(dialect: string): void {
    this.attempt(() => {
      this.session.dialect = dialect;
    });
    this.#settle();
  }

  open(project: Project, edited: boolean): void {
    const source = project.files[0]?.text ?? "";
    const hasFiles = this.session.machine.listFiles().length > 0;
    if (this.#edited && (hasFiles || (this.session.source.trim() && this.session.source !== source)))
      this.#keepForUndo();
    this.attempt(() => this.session.adopt(project));
    this.#edited = edited;
    this.setSource(source);
  }

  undoLoss(): void {
    const { loss } = this;
    this.loss = undefined;
    this.attempt(() => loss?.undo());
    this.changed();
  }

  async addFiles(files: File[]): Promise<void> {
    for (const file of files) {
      try {
        const bytes = new Uint8Array(await file.slice(0, this.session.wasm.sizeLimit() + 1).arrayBuffer());
        this.#changeFile(file.name, "replaced", () => this.session.machine.writeFile(file.name, bytes));
      } catch (error) {
        this.showAlert(messageOf(error));
      }
    }
  }

  removeFile(name: string): void {
    this.#changeFile(name, "deleted", () => this.session.machine.removeFile(name));
  }

  run(focus: boolean): void {
    if (this.session.current) this.session.runner.resume();
    else this.attempt(() => this.session.start(false));
    if (focus) this.terminal.focus();
    if (focus && this.session.loaded?.makesSound) this.session.wasm.wakeAudio();
  }

  step(): void {
    this.#answersNextInput = true;
    if (this.session.isActive) this.session.runner.step();
    else {
      this.tab = this.tab === "problems" ? "variables" : this.tab;
      this.attempt(() => this.session.start(true));
    }
  }

  /** Applies the fixes of some problems, as they stand in the text now. */
  fix(isWanted: (problem: Problem) => boolean): void {
    this.editor.edit(
      this.session.problems().flatMap((problem) => (problem.fix && isWanted(problem) ? [problem.fix] : [])),
    );
    this.#settle();
  }

  /** Notes a change that the user made to the project. */
  changed(): void {
    this.owner.emit("projectchange");
    this.owner.requestUpdate();
  }

  showAlert(text: string | undefined): void {
    this.alert = text;
    this.owner.requestUpdate();
  }

  /** Shows a failure as an alert. */
  attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.showAlert(messageOf(error));
      return undefined;
    }
  }

  #keepForUndo(): void {
    const { project } = this.session;
    this.loss = {
      text: "This has replaced the program that you were editing.",
      undo: () => this.open(project, true),
    };
  }

  #changeFile(name: string, fate: string, change: () => void): void {
    const { machine } = this.session;
    const old = machine.readFile(name);
    change();
    if (old) this.loss = { text: `${name} has been ${fate}.`, undo: () => machine.writeFile(name, old) };
    this.#edited = true;
    this.changed();
  }

  #typed(source: string): void {
    this.session.source = source;
    this.#edited = true;
    if (source.length <= LONGEST_COLOURED_AT_ONCE) this.editor.colour();
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => this.#settle(), SETTLE_DELAY);
    this.changed();
  }

  #settle(): void {
    clearTimeout(this.#settleTimer);
    this.problems = this.session.problems();
    this.editor.colour();
    this.editor.mark(this.problems, this.session.current?.[1]);
    const { hasRegisters } = this.session.choice.dialect;
    if (hasRegisters !== this.#hadRegisters) this.tab = hasRegisters ? "registers" : "problems";
    this.#hadRegisters = hasRegisters;
    this.owner.requestUpdate();
  }

  /** The editor and the prompt show one program. Erasing it all can be undone like opening another. */
  #takeFromPrompt(source: string): void {
    if (!source.trim() && this.session.source.trim()) this.#keepForUndo();
    this.#edited = true;
    this.session.source = this.editor.follow(source);
    this.#settle();
  }

  #follow({ state, output, source, hasSaved }: Report, before: RunState): void {
    if (source !== undefined) this.#takeFromPrompt(source);
    this.#edited ||= hasSaved;
    if (source !== undefined || hasSaved) this.changed();
    this.terminal.follow(before);
    if ((state === "input" || state === "key") && this.#answersNextInput) this.terminal.focus();
    if (state !== "running") this.#answersNextInput = false;
    const touchesMarks = [state, before].some((either) => either === "error" || either === "paused");
    if (touchesMarks) this.#settle();
    if (state === "error" && before !== "error" && !this.terminal.element.isConnected) this.tab = "problems";
    if (state === before && this.session.isBusy) this.#updatePanelsSoon();
    else this.owner.requestUpdate();
    if (output) this.owner.emit("output", { text: output });
    // A listener to the output may have stopped the run, and that change has been announced already.
    if (state !== before && state === this.session.report.state) this.owner.emit("statechange", { state });
  }
}
