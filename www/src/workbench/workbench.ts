// Joins a session to its editor and terminal, and carries out what the user asks.
// Invariant: replacing a project never loses edits. The store has them, and can bring them back.
import type { Problem, Project, Report } from "../../generated/goto10.js";
import { difference } from "../editor/difference";
import { Editor } from "../editor/editor";
import type { FileProblem } from "../session/card";
import { programProject, type RunState, Session } from "../session/session";
import { Terminal } from "../terminal/terminal";
import { throttled } from "../throttled";
import type { Wasm } from "../wasm";
import { Debugging } from "./debugging";
import { type Notice, Notices } from "./notices";
import { PromptEdits } from "./prompt-edits";

export type Tab =
  "problems" | "variables" | "registers" | "scripts" | "trends" | "scenario" | "log" | "files";

/** Whatever holds on to the user's work. */
export interface ProjectStore {
  /** The open project is the user's own, and not just an example or a link. */
  readonly hasEdits: boolean;
  save(project: Project): void;
  /** The next save is of another project, which starts as this. It says where edits to the last one are. */
  leave(next: Project): Notice | undefined;
}

/** The element, as the workbench sees it. */
export interface Owner {
  store: ProjectStore;
  requestUpdate(): void;
  emit(name: string, detail?: object): void;
}

/** A pause in typing, after which half-written lines may be marked. */
const ANALYSIS_DELAY = 400;
/** How often the panels follow a running program. */
const PANEL_INTERVAL = 100;

export class Workbench {
  readonly session: Session;
  readonly editor: Editor;
  readonly terminal: Terminal;
  readonly debugging: Debugging;
  readonly notices = new Notices(() => this.owner.requestUpdate());
  problems: FileProblem[] = [];
  /** Like the problems, it waits for a pause in typing. */
  guess: Problem | undefined;
  tab: Tab = "problems";
  /** The project as it was last loaded or changed, for when the module cannot be asked. */
  lastKnown: Project | undefined;
  /** What has been typed, until it is part of that. */
  pendingText: { file: string | undefined; text: string } | undefined;
  /** Its Undo would replace newer work, so it goes at the next change. */
  #kept: Notice | undefined;
  readonly #promptEdits: PromptEdits;
  #hadRegisters = false;
  /** The project was last saved without what `auto` chose. */
  #lacksRecord = false;
  /** A step that reaches INPUT moves the focus from its button to the screen. */
  #answersNextInput = false;
  #analysisTimer: number | undefined;
  readonly #life = new AbortController();
  readonly #updatePanelsSoon = throttled(() => this.#updatePanels(), PANEL_INTERVAL, this.#life.signal);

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
    this.terminal = new Terminal(canvases, this.session, this.#life.signal);
    this.editor = new Editor(root, this.session, {
      typed: (source, isWhole) => this.#typed(source, isWhole),
      breakpointsChanged: () => {
        this.debugging.sendSettings();
        this.tab = "variables";
        owner.requestUpdate();
      },
      tell: (text) =>
        this.notices.show("note", { text, action: { label: "Renumber", run: () => this.renumber() } }),
    });
    this.debugging = new Debugging(this.session, this.editor);
    this.#promptEdits = new PromptEdits({
      session: this.session,
      notices: this.notices,
      replaceSource: (source) => {
        this.setSource(source);
        this.changed();
      },
    });
  }

  setSource(source: string): void {
    if (this.session.card) this.open(programProject(""));
    this.#promptEdits.expire();
    this.session.source = this.editor.follow(source);
    this.#refreshAnalysis();
  }

  setDialect(dialect: string): void {
    if (this.session.card) return;
    this.notices.attempt(() => {
      this.session.dialect = dialect;
      this.lastKnown &&= { ...this.lastKnown, dialect };
    });
    this.#refreshAnalysis();
  }

  lock(isLocked: boolean): void {
    if (isLocked === this.session.isLocked) return;
    this.session.isLocked = isLocked;
    this.editor.setReadOnly(isLocked);
  }

  /** Turns to another project. */
  open(project: Project): void {
    const kept = this.owner.store.leave(project);
    this.load(project);
    this.#sayWhereKept(kept);
  }

  /** Shows a project without telling the store. */
  load(project: Project): void {
    [this.lastKnown, this.pendingText, this.#lacksRecord] = [project, undefined, false];
    this.notices.alert(undefined);
    this.notices.show("note", undefined);
    this.notices.attempt(() => this.session.adopt(project));
    this.editor.close();
    const { card } = this.session;
    if (card) this.showFile(card.file);
    else this.setSource(project.files[0]?.text ?? "");
    if (card) this.tab = this.problems.some(({ severity }) => severity === "error") ? "problems" : "scripts";
    else if (this.tab === "scripts" || this.tab === "trends") this.tab = "registers";
  }

  /** Turns the editor to one of the card's files. */
  showFile(file: string | undefined): void {
    const { card } = this.session;
    if (!card || !file) return;
    const shown = card.controller.findFile(file);
    this.debugging.sendSettings();
    this.session.showFile(shown);
    this.editor.switchTo(shown);
    this.session.source = this.editor.follow(card.controller.text(shown));
    this.#refreshAnalysis();
  }

  reveal(problem: FileProblem): void {
    this.showFile(problem.file);
    this.editor.reveal(problem);
  }

  revealLine(file: string | undefined, line: number | undefined): void {
    this.showFile(file);
    this.editor.reveal(this.session.analysis.lineRange(line ?? 0) ?? { from: 0, to: 0 });
  }

  revealRow(file: string, row: number): void {
    this.showFile(file);
    this.editor.revealRow(row);
  }

  run(focus: boolean): void {
    const { session } = this;
    this.#prepare();
    this.guess = session.analysis.choice().guess;
    if (session.card) {
      session.card.controller.play();
      return;
    }
    if (session.isPaused && session.current) session.runner.resume();
    else this.notices.attempt(() => session.start(false));
    if (focus) this.terminal.focus();
    if (focus && session.loaded?.makesSound) session.wasm.wakeAudio();
  }

  stop(): void {
    if (this.session.card) this.session.card.controller.pause();
    else this.session.runner.stop();
  }

  /** A running program pauses. */
  step(how: "into" | "over" | "out" = "into"): void {
    const { session } = this;
    this.#prepare();
    this.#answersNextInput = true;
    if (this.tab === "problems" || this.tab === "scripts") this.tab = "variables";
    if (session.card) session.card.controller.step();
    else if (session.isActive && !(session.isPaused && session.isOutdated)) session.runner.step(how);
    else this.notices.attempt(() => session.start(true));
  }

  renumber(): void {
    this.#prepare();
    this.notices.attempt(() => {
      const { analysis, source } = this.session;
      const [text, warnings] = analysis.renumber();
      this.editor.edit(difference(source, text));
      this.#refreshAnalysis();
      const more = warnings.length > 3 ? ` There are ${warnings.length - 3} more like these.` : "";
      this.notices.show(
        "note",
        warnings.length ? { text: warnings.slice(0, 3).join(" ") + more } : undefined,
      );
    });
    this.editor.focus();
  }

  /** Applies the fixes of some problems, as they stand in the text now. */
  fix(isWanted: (problem: FileProblem) => boolean): void {
    const wanted = this.session.problems().filter((problem) => problem.fix && isWanted(problem));
    for (const [file, problems] of Map.groupBy(wanted, ({ file }) => file)) {
      this.showFile(file);
      this.editor.edit(problems.flatMap(({ fix }) => fix ?? []));
    }
    this.#refreshAnalysis();
  }

  /** Notes a change that the user made to the project. */
  changed(): void {
    if (this.#kept && this.notices.shown.note === this.#kept) this.notices.show("note", undefined);
    this.session.card?.controller.followPanel();
    // While someone types in a long text, its dialect is recorded only once they pause.
    this.#lacksRecord = !this.session.isAnalysed && this.session.dialect === "auto";
    const project = this.#lacksRecord ? this.session.draft : this.session.project;
    [this.lastKnown, this.pendingText] = [project, undefined];
    this.owner.store.save(project);
    this.owner.requestUpdate();
  }

  dispose(): void {
    this.#life.abort();
    clearTimeout(this.#analysisTimer);
    this.editor.destroy();
    this.session.dispose();
  }

  #sayWhereKept(kept: Notice | undefined): void {
    this.#kept = kept;
    this.notices.show("note", kept);
  }

  #prepare(): void {
    this.notices.dismissStale();
    this.editor.tidy();
    this.debugging.sendSettings();
  }

  #typed(source: string, isWhole: boolean): void {
    this.pendingText = { file: this.session.card?.file, text: source };
    this.#promptEdits.expire();
    // A program that is pasted over an example is not that example.
    if (isWhole && !this.owner.store.hasEdits && !this.session.card) this.session.name = "";
    this.session.card?.controller.setText(this.session.card.file, source);
    this.session.source = source;
    this.editor.colour();
    clearTimeout(this.#analysisTimer);
    this.#analysisTimer = setTimeout(() => this.#refreshAnalysis(), ANALYSIS_DELAY);
    this.changed();
  }

  #refreshAnalysis(): void {
    clearTimeout(this.#analysisTimer);
    this.session.card?.refresh();
    this.problems = this.session.problems();
    this.editor.colour();
    this.editor.mark(this.problems.filter(({ file }) => file === this.session.card?.file));
    this.debugging.sendSettings();
    this.debugging.showCurrent(true);
    const { dialect, guess } = this.session.analysis.choice();
    const { hasRegisters } = dialect;
    this.guess = guess;
    if (hasRegisters !== this.#hadRegisters) this.tab = hasRegisters ? "registers" : "problems";
    this.#hadRegisters = hasRegisters;
    if (this.#lacksRecord) this.changed();
    this.#updatePanels();
  }

  #updatePanels(): void {
    this.debugging.showCounts();
    this.owner.requestUpdate();
  }

  /** The editor and the prompt show one program. Erasing it, as NEW and LOAD do, starts another project. */
  #takeFromPrompt({ source = this.session.source, wasErased, hasSaved, change }: Report): void {
    const before = {
      source: this.session.source,
      files: hasSaved ? this.lastKnown?.files.slice(1) : undefined,
    };
    const isAnother = wasErased && this.session.source.trim() !== "" && source !== this.session.source;
    if (isAnother) this.changed();
    const kept = isAnother ? this.owner.store.leave(programProject("")) : undefined;
    if (isAnother) this.session.name = "";
    this.session.source = this.editor.follow(source);
    this.#refreshAnalysis();
    if (source.trim() || !isAnother) this.changed();
    if (kept) {
      this.#promptEdits.expire();
      this.#sayWhereKept(kept);
    } else if (change) this.#promptEdits.announce(change, before);
  }

  #followCard(wasRunning: boolean): void {
    const { card } = this.session;
    if (card?.halted && card.halted.file !== card.file) this.showFile(card.halted.file);
    if (card?.halted?.reason ?? card?.halted?.error) this.tab = "variables";
    this.debugging.showCurrent();
    if (card?.isRunning && wasRunning) this.#updatePanelsSoon();
    else this.#updatePanels();
    if (card?.isRunning !== wasRunning) this.owner.emit("statechange", { state: this.session.state });
  }

  #follow(report: Report, before: RunState): void {
    const { state, output, source, change, hasSaved, reason } = report;
    this.#promptEdits.ask(report);
    if ((source ?? change) !== undefined) this.#takeFromPrompt(report);
    else if (hasSaved) this.changed();
    this.terminal.follow(before);
    if ((state === "input" || state === "key") && this.#answersNextInput) this.terminal.focus();
    if (state !== "running") this.#answersNextInput = false;
    if (state === "error" || before === "error") this.#refreshAnalysis();
    this.debugging.showCurrent();
    if (reason && this.tab === "problems") this.tab = "variables";
    if (state === "error" && before !== "error" && !this.terminal.element.isConnected) this.tab = "problems";
    if (state === before && this.session.isBusy) this.#updatePanelsSoon();
    else this.#updatePanels();
    if (output) this.owner.emit("output", { text: output });
    // A listener to the output may have stopped the run, and that change has been announced already.
    if (state !== before && state === this.session.report.state) this.owner.emit("statechange", { state });
  }
}
