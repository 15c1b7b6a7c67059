// One project and its run, with no user interface.
// Invariant: every fact about BASIC comes from the WebAssembly module; this only holds and relays.
import type { Analysis, Choice, Loaded, Project, Report } from "../../generated/goto10.js";
import { isWhole, type Wasm, whole } from "../wasm";
import { type FileProblem, OpenCard } from "./card";

export type RunState = Report["state"];

export interface Canvases {
  text: HTMLCanvasElement;
  /** What programs draw, which lies behind the text. */
  backdrop: HTMLCanvasElement;
}

export function programProject(text: string): Project {
  return { dialect: "auto", files: [{ name: "main.bas", text }] };
}

/** It has one file, and nothing about registers. */
export function isProgramAlone({ files, presets, watch, labels, holds, scenario }: Project): boolean {
  return (
    files.length === 1 && !(presets?.length || watch?.length || labels?.length || holds?.length || scenario)
  );
}

export class Session {
  readonly machine;
  readonly runner;
  readonly screen;
  readonly inspector;
  name = "";
  /** While there is one, `source` is the text of one of its files. */
  card: OpenCard | undefined;
  /** The program may not be changed, so there is no prompt. */
  isLocked = false;
  seed: number | undefined;
  report: Report = { state: "idle", output: "", hasSaved: false, wasErased: false };
  /** Facts about the program that was last started. */
  loaded: Loaded | undefined;
  #source = "";
  #dialect = "auto";
  /** What `auto` had chosen when the project was saved or shared. It holds for as long as the text is the same. */
  #record: { dialect: string; source: string } | undefined;
  #analysis: Analysis | undefined;
  #isAnalysisStale = false;
  #choice: Choice | undefined;
  /** That of a single script, which only travels with it. */
  #scenario: string | undefined;
  /** The text has changed since the run began, so the run's offsets no longer fit it. */
  #outdated = false;
  #scanning = false;
  #speed: number | undefined;
  #isMuted = false;

  constructor(
    readonly wasm: Wasm,
    canvases: Canvases,
    onReport: (report: Report, before: RunState) => void,
    readonly onCardReport: (wasRunning: boolean) => void,
  ) {
    this.machine = new wasm.Machine();
    this.inspector = new wasm.Inspector(this.machine);
    this.screen = new wasm.Screen(this.machine, canvases.text, canvases.backdrop);
    this.runner = new wasm.Runner(this.machine, this.screen, (report) => {
      const before = this.report.state;
      this.report = report;
      if (report.state !== before) this.loaded = this.machine.loaded();
      try {
        onReport(report, before);
      } catch (error) {
        reportError(error);
      }
    });
  }

  get source(): string {
    return this.#source;
  }

  set source(source: string) {
    if (source !== this.#source) this.#forgetAnalysis();
    this.#source = source;
  }

  get state(): RunState {
    if (!this.card) return this.report.state;
    return this.card.isRunning ? "running" : this.card.halted ? "paused" : "idle";
  }

  /** What was asked for, which may be `auto`. */
  get dialect(): string {
    return this.#dialect;
  }

  /** Throws, and changes nothing, if there is no such dialect. */
  set dialect(dialect: string) {
    new this.wasm.Analysis("", dialect).free();
    if (dialect !== this.#dialect) this.#forgetAnalysis();
    this.#dialect = dialect.toLowerCase();
  }

  get #recorded(): string | undefined {
    return this.#record?.source === this.#source ? this.#record.dialect : undefined;
  }

  get scanning(): boolean {
    return this.#scanning;
  }

  set scanning(scanning: boolean) {
    this.#scanning = scanning;
    this.runner.setScanning(scanning);
  }

  /** In statements a second, unless the program runs as fast as it can. */
  get speed(): number | undefined {
    return this.#speed;
  }

  set speed(speed: number | undefined) {
    this.#speed = speed !== undefined && speed >= 1 && speed < 2 ** 32 ? Math.round(speed) : undefined;
    this.runner.setSpeed(this.#speed);
  }

  get isMuted(): boolean {
    return this.#isMuted;
  }

  set isMuted(isMuted: boolean) {
    this.#isMuted = isMuted;
    this.runner.setMuted(isMuted);
  }

  /** What is typed goes to the program a key at a time. */
  get readsKeys(): boolean {
    return (this.isBusy || this.report.state === "key") && Boolean(this.loaded?.readsKeys);
  }

  /** Its programs count Esc among their keys, so it cannot also mean Stop. */
  get readsEscape(): boolean {
    return this.readsKeys && this.screen.isGrid();
  }

  get analysis(): Analysis {
    if (!this.#analysis || this.#isAnalysisStale) {
      const { card } = this;
      this.#analysis?.free();
      [this.#analysis, this.#isAnalysisStale] = [undefined, false];
      this.#analysis =
        card?.controller.analysis(card.file, this.#source) ??
        new this.wasm.Analysis(this.#source, this.#dialect, this.#recorded);
      this.#choice = this.#analysis.choice();
      if (!this.isActive && !card) this.machine.listRegistersOf(this.#analysis);
    }
    return this.#analysis;
  }

  /** It may be a few keys behind the typing, and so costs nothing. */
  get recentAnalysis(): Analysis {
    return this.#analysis ?? this.analysis;
  }

  get isAnalysed(): boolean {
    return this.#analysis !== undefined && !this.#isAnalysisStale;
  }

  /** The editor holds a program, and not a card's schedule or scenario. */
  get isBasic(): boolean {
    return this.card?.controller.scriptFiles().includes(this.card.file) ?? true;
  }

  get isPaused(): boolean {
    return this.report.state === "paused";
  }

  /** From the latest analysis, which for a long text may be a moment behind the typing. */
  get choice(): Choice {
    return this.#choice ?? this.analysis.choice();
  }

  get isActive(): boolean {
    return !["idle", "done", "error"].includes(this.report.state);
  }

  /** The program goes on by itself, and may report on every frame. */
  get isBusy(): boolean {
    return this.report.state === "running" || this.report.state === "sleeping";
  }

  /** A typed line is a command or a line of the program, and no answer to INPUT. */
  get isAtPrompt(): boolean {
    return !this.isLocked && (!this.isActive || this.report.state === "paused");
  }

  /** The editor has changed since the run began. */
  get isOutdated(): boolean {
    return this.#outdated;
  }

  /** The statement that is next, in a pause or in slow motion. */
  get current(): Report["current"] {
    return this.#outdated ? undefined : this.report.current;
  }

  /** It records what `auto` has chosen, and so may cost an analysis. */
  get project(): Project {
    const { draft } = this;
    return draft.dialect === "auto" ? { ...draft, detected: this.analysis.choice().dialect.name } : draft;
  }

  /** The project without that record. */
  get draft(): Project {
    const files = [{ name: "main.bas", text: this.#source }, ...this.machine.files()];
    const { presets = [], watch = [], labels = [], holds = [] } = this.machine.storedRegisters();
    const contents = this.card?.controller.project() ?? {
      dialect: this.#dialect,
      files,
      ...(this.#scenario ? { scenario: this.#scenario } : {}),
    };
    const project = {
      ...contents,
      name: this.name,
      presets,
      watch,
      holds,
      ...(labels.length ? { labels } : {}),
    };
    const { seed, speed } = this;
    return { ...project, ...(seed === undefined ? {} : { seed }), ...(speed === undefined ? {} : { speed }) };
  }

  /** The error that ended the run, then what can be seen without running. */
  problems(): FileProblem[] {
    if (this.card) return this.card.problems();
    const { error } = this.report;
    // An error in a line typed at the prompt lies beyond the program.
    const failure = !this.#outdated && error && error.to <= this.#source.length ? error : undefined;
    const all = this.#source.trim() ? this.analysis.problems() : [];
    // A guess at the dialect is shown beside the output instead.
    const found = all.filter(({ message }) => message !== this.choice.guess?.message);
    return failure ? [failure, ...found.filter(({ from }) => from !== failure.from)] : found;
  }

  start(paused: boolean): void {
    this.machine.configure(this.#dialect, this.seed);
    this.machine.load(this.analysis);
    this.#outdated = false;
    if (this.#scanning && !this.choice.dialect.hasRegisters) this.scanning = false;
    this.runner.start(paused);
    this.loaded = this.machine.loaded();
  }

  input(line: string): void {
    if (this.card) return;
    if (this.isAtPrompt) {
      this.machine.configure(this.#dialect, this.seed);
      this.machine.setSource(this.#source, this.#recorded);
      this.#outdated = false;
    } else if (!this.isActive || this.report.state === "paused") return;
    this.runner.input(line);
  }

  /** Takes on everything in a project but its text, which goes through the editor. */
  adopt(project: Project): void {
    const { name = "", dialect, files, seed, speed } = project;
    const isCard = isWhole(this.wasm) && this.wasm.isCard(project);
    this.runner.clear();
    this.closeCard();
    this.loaded = undefined;
    this.scanning = false;
    this.machine.setFiles(isCard ? [] : files.slice(1));
    this.name = name;
    this.#scenario = project.scenario;
    this.seed = seed;
    this.speed = speed;
    this.dialect = dialect;
    // The editor will hold the text with LF line ends.
    const source = files[0]?.text.replace(/\r\n?/g, "\n") ?? "";
    this.#record = project.detected ? { dialect: project.detected, source } : undefined;
    this.#forgetAnalysis();
    try {
      this.machine.adoptRegisters(project);
    } finally {
      if (isCard) this.card = new OpenCard(whole(this.wasm), this.machine, project, this.onCardReport);
    }
  }

  showFile(file: string): void {
    if (this.card) this.card.file = file;
    this.#forgetAnalysis();
  }

  closeCard(): void {
    if (!this.card) return;
    this.card.controller.pause();
    this.card.free();
    this.card = undefined;
    this.machine.resetRegisters();
    this.#forgetAnalysis();
  }

  /** The module holds the canvases and the listeners, so none of this can be collected until it lets go. */
  dispose(): void {
    this.card?.free();
    for (const part of [this.runner, this.screen, this.inspector, this.machine, this.#analysis]) part?.free();
  }

  #forgetAnalysis(): void {
    this.#isAnalysisStale = true;
    this.#outdated = true;
  }
}
