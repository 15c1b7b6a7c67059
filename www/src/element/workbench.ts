// Joins a session to its editor and terminal, and carries out what the user asks.
// Invariant: replacing a project never loses edits, because it can be undone.
import type { Project, Report } from "../../generated/goto10.js";
import { Editor } from "../editor/editor";
import { messageOf } from "../errors";
import { Terminal } from "../terminal/terminal";
import { throttled } from "../throttled";
import type { Wasm } from "../wasm";
import type { FileProblem } from "./card";
import { bytesOf } from "./opening";
import { type RunState, Session } from "./session";

export type Tab =
  "problems" | "variables" | "registers" | "scripts" | "trends" | "scenario" | "log" | "files";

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

export class Workbench {
  readonly session: Session;
  readonly editor: Editor;
  readonly terminal: Terminal;
  problems: FileProblem[] = [];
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
    this.session = new Session(
      wasm,
      canvases,
      (report, before) => this.#follow(report, before),
      (wasRunning) => this.#followCard(wasRunning),
    );
    this.terminal = new Terminal(canvases, this.session);
    this.editor = new Editor(root, this.session, (source) => this.#typed(source));
  }

  setSource(source: string): void {
    if (this.session.card) {
      this.open({ dialect: "auto", files: [{ name: "main.bas", text: source }] }, false);
      return;
    }
    this.session.source = this.editor.replace(source);
    this.#settle();
  }

  setDialect(dialect: string): void {
    if (this.session.card) return;
    this.attempt(() => {
      this.session.dialect = dialect;
    });
    this.#settle();
  }

  open(project: Project, edited: boolean): void {
    const source = project.files[0]?.text ?? "";
    const hasFiles = this.session.card || this.session.machine.listFiles().length > 0;
    if (this.#edited && (hasFiles || (this.session.source.trim() && this.session.source !== source)))
      this.#keepForUndo();
    this.attempt(() => this.session.adopt(project));
    this.#edited = edited;
    this.editor.closeFiles();
    const { card } = this.session;
    if (card) this.showFile(card.file);
    else this.setSource(source);
    if (card) this.tab = this.problems.some(({ severity }) => severity === "error") ? "problems" : "scripts";
    else if (this.tab === "scripts" || this.tab === "trends") this.tab = "registers";
  }

  /** Makes a card whose one script is the program. */
  putOnCard(): void {
    const { wasm, source, project } = this.session;
    const { tab } = this;
    this.#edited = false;
    this.open({ ...project, ...wasm.cardOfScript(source) }, true);
    this.tab = tab;
    this.changed();
  }

  /** Turns the editor to one of the card's files. */
  showFile(file: string | undefined): void {
    const { card } = this.session;
    if (!card || !file) return;
    const files = card.controller.files();
    const shown = files.find((name) => name.toUpperCase() === file.toUpperCase()) ?? files[0] ?? "";
    this.session.showFile(shown);
    this.editor.switchTo(shown);
    this.session.source = this.editor.follow(card.controller.text(shown));
    this.#settle();
  }

  /** Changes the card other than by typing, and shows a file. If the change is a `loss`, it can be undone. */
  editCard(file?: string, loss?: string, change?: () => void): void {
    if (loss) this.#keepForUndo(loss);
    change?.();
    this.showFile(file ?? this.session.card?.file);
    this.edited();
  }

  reveal(problem: FileProblem): void {
    this.showFile(problem.file);
    this.editor.reveal(problem);
  }

  revealLine(file: string, line: number | undefined): void {
    this.showFile(file);
    this.editor.reveal(this.session.analysis.lineRange(line ?? 0) ?? { from: 0, to: 0 });
  }

  revealRow(file: string, row: number): void {
    this.showFile(file);
    this.editor.revealRow(row);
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
        const bytes = await bytesOf(file, this.session.wasm.sizeLimit());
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
    if (this.session.card) {
      this.session.card.controller.play();
      return;
    }
    if (this.session.current) this.session.runner.resume();
    else this.attempt(() => this.session.start(false));
    if (focus) this.terminal.focus();
    if (focus && this.session.loaded?.makesSound) this.session.wasm.wakeAudio();
  }

  stop(): void {
    if (this.session.card) this.session.card.controller.pause();
    else this.session.runner.stop();
  }

  step(): void {
    this.#answersNextInput = true;
    if (this.session.card) this.session.card.controller.advance();
    else if (this.session.isActive) this.session.runner.step();
    else {
      this.tab = this.tab === "problems" ? "variables" : this.tab;
      this.attempt(() => this.session.start(true));
    }
  }

  /** Applies the fixes of some problems, as they stand in the text now. */
  fix(isWanted: (problem: FileProblem) => boolean): void {
    const wanted = this.session.problems().filter((problem) => problem.fix && isWanted(problem));
    for (const [file, problems] of Map.groupBy(wanted, ({ file }) => file)) {
      this.showFile(file);
      this.editor.edit(problems.flatMap(({ fix }) => fix ?? []));
    }
    this.#settle();
  }

  /** Notes a change that makes the project the user's own work. */
  edited(): void {
    this.#edited = true;
    this.session.card?.controller.followPanel();
    this.changed();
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

  #keepForUndo(text = "This has replaced the program that you were editing."): void {
    const { project } = this.session;
    this.loss = {
      text,
      undo: () => this.open(project, true),
    };
  }

  #changeFile(name: string, fate: string, change: () => void): void {
    const { machine } = this.session;
    const old = machine.readFile(name);
    change();
    if (old) this.loss = { text: `${name} has been ${fate}.`, undo: () => machine.writeFile(name, old) };
    this.edited();
  }

  #typed(source: string): void {
    this.session.card?.controller.setText(this.session.card.file, source);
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
    this.editor.mark(
      this.problems.filter(({ file }) => file === this.session.card?.file),
      this.session.current?.[1],
    );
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

  #followCard(wasRunning: boolean): void {
    const isRunning = this.session.card?.isRunning;
    if (isRunning && wasRunning) this.#updatePanelsSoon();
    else this.owner.requestUpdate();
    if (isRunning !== wasRunning) this.owner.emit("statechange", { state: this.session.state });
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
