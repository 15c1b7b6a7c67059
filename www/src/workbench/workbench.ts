// Joins a session to its editor and terminal, and carries out what the user asks.
// Invariant: replacing a project never loses edits. The store has them, and can bring them back.
import type { Problem, Project, Report, RunState } from "../../generated/goto10.js";
import { difference } from "../editor/difference";
import { Editor } from "../editor/editor";
import { asCard, type OpenCard } from "../session/card";
import type { FileProblem, StepKind, Tab } from "../session/open-project";
import { programProject } from "../session/projects";
import type { ProgramRunner } from "../session/runner";
import { Session } from "../session/session";
import { Terminal } from "../terminal/terminal";
import { throttled } from "../throttled";
import { isWhole, needsWhole, type Wasm } from "../wasm";
import { Debugging } from "./debugging";
import { type Notice, Notices } from "./notices";
import { PromptEdits } from "./prompt-edits";

/** Where the user's work is kept: in the browser's database, or in memory. */
export interface ProjectStore {
  /** Whether the open project is the user's own, and not just an example or a link. */
  readonly hasEdits: boolean;
  save(project: Project): void;
  /**
   * Closes the open project, so that later saves belong to a new one that starts as `next`. Returns a notice
   * that says how to get the old project back.
   */
  leave(next: Project): Notice | undefined;
}

/** The element, as the workbench sees it. */
export interface Owner {
  store: ProjectStore;
  requestUpdate(): void;
  emit(name: string, detail?: object): void;
  /** Builds the workbench again on the whole module, and then does `next`. Returns false if it cannot yet. */
  handOver(next: (bench: Workbench) => void): boolean;
}

/** The workbench and its components in one flat object, so that a view never reaches one through another. */
export interface Parts {
  /** What the user can ask for, and what the workbench has found. */
  bench: Omit<Workbench, "parts" | "session" | "editor" | "terminal" | "debugging" | "notices">;
  session: Session;
  runner: ProgramRunner;
  /** The open project, for the panels and commands that only a card has. */
  card: OpenCard | undefined;
  editor: Editor;
  terminal: Terminal;
  debugging: Debugging;
  notices: Notices;
}

/** How long typing must pause, in milliseconds, before the text is analysed and its problems are marked. */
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
  /** The warning that the dialect was chosen on weak evidence. It is updated at a pause in typing. */
  guess: Problem | undefined;
  tab: Tab = "problems";
  /** The project as it was last loaded or changed. It is restored after a crash of the module. */
  lastKnown: Project | undefined;
  /** Text typed since `lastKnown` was saved. It is replayed after a crash of the module. */
  pendingText: { file: string | undefined; text: string } | undefined;
  /**
   * The note that says where the last project went. A change removes it, as its Undo would replace newer
   * work.
   */
  #lastProjectNotice: Notice | undefined;
  readonly #promptEdits: PromptEdits;
  #hadRegisters = false;
  /** Whether the project was last saved without the dialect that `auto` detected. */
  #lacksDetectedDialect = false;
  /** Whether the focus moves to the screen at the next INPUT or GET, as it does after Step. */
  #answersNextInput = false;
  #analysisTimer: number | undefined;
  readonly #disposal = new AbortController();
  readonly #updatePanelsSoon = throttled(() => this.#updatePanels(), PANEL_INTERVAL, this.#disposal.signal);

  constructor(
    wasm: Wasm,
    root: ShadowRoot,
    readonly owner: Owner,
  ) {
    const canvas = (): HTMLCanvasElement => document.createElement("canvas");
    const canvases = { text: canvas(), backdrop: canvas(), overlay: canvas() };
    this.session = new Session(
      wasm,
      canvases,
      (report, before) => this.#follow(report, before),
      (card, wasRunning) => this.#followCard(card, wasRunning),
    );
    this.terminal = new Terminal(canvases, this.session, this.#disposal.signal);
    this.editor = new Editor(root, this.session, {
      typed: (source, isAll) => this.#typed(source, isAll),
      breakpointsChanged: () => {
        this.debugging.sendSettings();
        this.tab = "variables";
        owner.requestUpdate();
      },
      accepted: (problem) => this.accept(problem),
      numberingFailed: (text) =>
        this.notices.show("note", { text, action: { label: "Renumber", run: () => this.renumber() } }),
      advised: (text) => this.notices.note(text),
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

  get parts(): Parts {
    const { session, editor, terminal, debugging, notices } = this;
    const [runner, card] = [session.runner, asCard(session.open)];
    return { bench: this, session, runner, card, editor, terminal, debugging, notices };
  }

  /** Replaces the text of a single program. */
  setSource(source: string): void {
    this.#promptEdits.expire();
    this.session.text.source = this.editor.follow(source);
    this.refresh();
  }

  setDialect(dialect: string): void {
    if (this.#handsOver((bench) => bench.setDialect(dialect), { dialect })) return;
    this.notices.attempt(() => {
      this.session.open.setDialect(dialect);
      this.lastKnown &&= { ...this.lastKnown, dialect: this.session.open.dialect };
    });
    this.refresh();
  }

  lock(isLocked: boolean): void {
    if (isLocked === this.session.runner.isLocked) return;
    this.session.runner.isLocked = isLocked;
    this.editor.setReadOnly(isLocked);
  }

  /** Opens another project, and tells the store that the last one has been left. */
  open(project: Project): void {
    const notice = this.owner.store.leave(project);
    this.load(project);
    this.#showLastProjectNotice(notice);
  }

  /** Shows a project without telling the store. */
  load(project: Project): void {
    if (this.#handsOver((bench) => bench.load(project), project)) return;
    [this.lastKnown, this.pendingText, this.#lacksDetectedDialect] = [project, undefined, false];
    this.notices.alert(undefined);
    this.notices.show("note", undefined);
    this.notices.attempt(() => this.session.adopt(project));
    this.editor.close();
    this.#promptEdits.expire();
    this.#showOpenFile();
    const hasErrors = this.problems.some(({ severity }) => severity === "error");
    this.tab = this.session.open.firstTab(this.tab, hasErrors);
  }

  /** Turns the editor to one of the project's files, if it has several. */
  showFile(file: string | undefined): void {
    if (!file) return;
    this.debugging.sendSettings();
    if (this.session.open.selectFile(file)) this.#showOpenFile();
  }

  reveal(problem: FileProblem): void {
    this.showFile(problem.file);
    // An error in a file that a program has chained to has no place in the editor.
    if (!problem.file || problem.file === this.session.open.file) this.editor.reveal(problem);
  }

  revealLine(file: string | undefined, line: number | undefined): void {
    this.showFile(file);
    this.editor.reveal(this.session.text.analysis.lineRange(line ?? 0) ?? { from: 0, to: 0 });
  }

  revealRow(file: string, row: number): void {
    this.showFile(file);
    this.editor.revealRow(row);
  }

  run(focus: boolean): void {
    if (!this.session.runner.isPaused && this.#handsOver((bench) => bench.run(focus))) return;
    const { session } = this;
    this.#prepare();
    this.guess = session.text.analysis.choice().guess;
    this.notices.attempt(() => session.open.run());
    if (focus) this.terminal.focus();
    if (focus && session.runner.loaded?.makesSound) session.wasm.wakeAudio();
  }

  stop(): void {
    this.session.open.stop();
  }

  /** Runs one step. A running program pauses. */
  step(kind: StepKind = "into"): void {
    if (!this.session.runner.isActive && this.#handsOver((bench) => bench.step(kind))) return;
    this.#prepare();
    this.#answersNextInput = true;
    if (this.tab === "problems" || this.tab === "scripts" || this.tab === "panel") this.tab = "variables";
    this.notices.attempt(() => this.session.open.step(kind));
  }

  renumber(): void {
    this.#prepare();
    this.notices.attempt(() => {
      const { analysis, source } = this.session.text;
      const [text, warnings] = analysis.renumber();
      this.editor.edit(difference(source, text));
      this.refresh();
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
    const wanted = this.session.open.problems().filter((problem) => problem.fix && isWanted(problem));
    for (const [file, problems] of Map.groupBy(wanted, ({ file }) => file)) {
      this.showFile(file);
      this.editor.edit(problems.flatMap(({ fix }) => fix ?? []));
    }
    this.refresh();
  }

  /** Stops showing one of a card's warnings. */
  accept({ file = "", from, message }: FileProblem): void {
    asCard(this.session.open)?.controller.accept(file, from, message);
    this.refresh();
    this.changed();
  }

  /** Notes a change that the user made to the project. */
  changed(): void {
    if (this.#lastProjectNotice && this.notices.shown.note === this.#lastProjectNotice)
      this.notices.show("note", undefined);
    this.session.open.followRegisters();
    // While someone types in a long text, its dialect is recorded only once they pause.
    this.#lacksDetectedDialect = !this.session.text.isAnalysed && this.session.open.dialect === "auto";
    const project = this.#lacksDetectedDialect ? this.session.draft : this.session.project;
    [this.lastKnown, this.pendingText] = [project, undefined];
    this.owner.store.save(project);
    this.#annotate();
    this.owner.requestUpdate();
  }

  dispose(): void {
    this.#disposal.abort();
    clearTimeout(this.#analysisTimer);
    this.editor.destroy();
    this.session.dispose();
  }

  /** Whether the project, with any change, needs the whole module, so that `next` is left until that has come. */
  #handsOver(next: (bench: Workbench) => void, change: Partial<Project> = {}): boolean {
    const { wasm, text, open } = this.session;
    const project = { ...programProject(text.source), dialect: open.dialect, ...change };
    return needsWhole(wasm, project) && this.owner.handOver(next);
  }

  #showOpenFile(): void {
    const { open, text } = this.session;
    this.editor.switchTo(open.file ?? "");
    text.source = this.editor.follow(open.textToShow);
    this.refresh();
  }

  #showLastProjectNotice(notice: Notice | undefined): void {
    this.#lastProjectNotice = notice;
    this.notices.show("note", notice);
  }

  #prepare(): void {
    this.notices.dismissStale();
    this.editor.tidy();
    this.debugging.sendSettings();
  }

  #typed(source: string, isAll: boolean): void {
    const { open } = this.session;
    this.pendingText = { file: open.file, text: source };
    this.#promptEdits.expire();
    // A program that is pasted over an example is not that example.
    if (isAll && !this.owner.store.hasEdits && open.file === undefined) this.session.name = "";
    open.edit(source);
    this.editor.colour();
    clearTimeout(this.#analysisTimer);
    this.#analysisTimer = setTimeout(() => this.refresh(), ANALYSIS_DELAY);
    this.changed();
  }

  /** Checks the project now, and shows what was found. */
  refresh(): void {
    clearTimeout(this.#analysisTimer);
    if (!this.session.runner.isActive && this.#handsOver((bench) => bench.refresh())) return;
    this.problems = this.session.open.problems();
    this.editor.colour();
    this.editor.mark(this.problems.filter(({ file }) => file === this.session.open.file));
    this.debugging.sendSettings();
    this.debugging.showCurrent(true);
    const { dialect, guess } = this.session.text.analysis.choice();
    const { hasRegisters } = dialect;
    this.guess = guess;
    if (hasRegisters !== this.#hadRegisters) this.tab = hasRegisters ? "registers" : "problems";
    this.#hadRegisters = hasRegisters;
    if (this.#lacksDetectedDialect) this.changed();
    this.#updatePanels();
  }

  #updatePanels(): void {
    this.debugging.showCounts();
    this.#annotate();
    this.owner.requestUpdate();
  }

  /** Shows the registers' names and the tests' gaps in the editor, unless that would cost a new analysis. */
  #annotate(): void {
    const { wasm, machine, text, open } = this.session;
    if (!isWhole(wasm) || !text.isAnalysed) return;
    const gaps = asCard(open)?.controller.coverageGaps(open.file ?? "");
    this.editor.annotate({ hints: wasm.registerHints(machine, text.analysis, open.hasRun), gaps });
  }

  /**
   * Copies the prompt's changes into the editor. Erasing the program, as NEW and LOAD do, starts a new
   * project.
   */
  #takeFromPrompt({ source = this.session.text.source, wasErased, hasSaved, change }: Report): void {
    const before = {
      source: this.session.text.source,
      files: hasSaved ? this.lastKnown?.files.slice(1) : undefined,
    };
    const isAnother =
      wasErased && this.session.text.source.trim() !== "" && source !== this.session.text.source;
    if (isAnother) this.changed();
    const notice = isAnother ? this.owner.store.leave(programProject("")) : undefined;
    if (isAnother) this.session.name = "";
    if (wasErased && source !== before.source) this.session.open.programFile = undefined;
    this.session.text.source = this.editor.follow(source);
    this.refresh();
    if (source.trim() || !isAnother) this.changed();
    if (notice) {
      this.#promptEdits.expire();
      this.#showLastProjectNotice(notice);
    } else if (change) this.#promptEdits.announce(change, before);
  }

  #followCard(card: OpenCard, wasRunning: boolean): void {
    if (card.halted && card.halted.file !== card.file) this.showFile(card.halted.file);
    if (card.halted?.reason ?? card.halted?.error) this.tab = "variables";
    this.debugging.showCurrent();
    if (card.isUnderway && wasRunning) this.#updatePanelsSoon();
    else this.#updatePanels();
    if (card.isUnderway !== wasRunning) this.owner.emit("statechange", { state: card.state });
  }

  #follow(report: Report, before: RunState): void {
    const { state, output, source, change, hasSaved, reason } = report;
    this.#promptEdits.ask(report);
    if ((source ?? change) !== undefined) this.#takeFromPrompt(report);
    else if (hasSaved) this.changed();
    if (this.terminal.follow(before)) this.owner.requestUpdate();
    if ((state === "input" || state === "key") && this.#answersNextInput) this.terminal.focus();
    if (state !== "running") this.#answersNextInput = false;
    if (state === "error" || before === "error") this.refresh();
    this.debugging.showCurrent();
    if (reason && this.tab === "problems") this.tab = "variables";
    if (state === "error" && before !== "error" && !this.terminal.element.isConnected) this.tab = "problems";
    if (state === before && this.session.runner.isBusy) this.#updatePanelsSoon();
    else this.#updatePanels();
    if (output) this.owner.emit("output", { text: output });
    // A listener to the output may have stopped the run, and that change has been announced already.
    if (state !== before && state === this.session.runner.report.state)
      this.owner.emit("statechange", { state });
  }
}
