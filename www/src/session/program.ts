// An open project that is a single program, with its prompt.
// Invariant: the editor's text is the program. The machine is given it at each run and each command.
import type { Analysis, Inspector, Project, Range, RunState } from "../../generated/goto10.js";
import { isWhole, type Wasm } from "../wasm";
import type { AnalysedText } from "./analysed-text";
import type { FileProblem, OpenProject, Pause, StepKind, Tab } from "./open-project";
import { programProject } from "./projects";
import { type ProgramRunner, SLOW_MOTION } from "./runner";

export class OpenProgram implements OpenProject {
  readonly file = undefined;
  readonly isBasic = true;
  readonly inspector: Inspector;
  readonly textToShow: string;
  programFile: string | undefined;
  #dialect = "auto";

  constructor(
    readonly wasm: Wasm,
    readonly runner: ProgramRunner,
    readonly text: AnalysedText,
    /** The project as it was opened. */
    readonly opened: Project,
  ) {
    this.inspector = new wasm.Inspector(runner.machine);
    this.programFile = opened.program;
    // The editor holds a text with LF line ends.
    this.textToShow = opened.files[0]?.text.replace(/\r\n?/g, "\n") ?? "";
  }

  get dialect(): string {
    return this.#dialect;
  }

  get state(): RunState {
    return this.runner.report.state;
  }

  get isUnderway(): boolean {
    return this.runner.isActive;
  }

  get hasRun(): boolean {
    return this.state !== "idle";
  }

  get currentStatement(): Range | undefined {
    return this.runner.report.file ? undefined : this.#current?.[1];
  }

  get pause(): Pause | undefined {
    const line = this.runner.isPaused ? this.#current?.[0] : undefined;
    const { reason, file } = this.runner.report;
    return line === undefined ? undefined : { line, reason, file };
  }

  get isSlow(): boolean {
    return (this.runner.speed || Infinity) <= SLOW_MOTION * 10;
  }

  set isSlow(isSlow: boolean) {
    this.runner.speed = isSlow ? SLOW_MOTION : undefined;
  }

  get #current(): [line: number, statement: Range] | undefined {
    return this.text.isNewerThanRun ? undefined : this.runner.report.current;
  }

  /** The dialect that `auto` had chosen when the project was saved or shared, while the text is unchanged. */
  get #recordedDialect(): string | undefined {
    return this.text.source === this.textToShow ? this.opened.detected : undefined;
  }

  setDialect(dialect: string): void {
    // The analysis refuses an unknown name, and gives the full name for a short one.
    const analysis = new this.wasm.Analysis("", dialect);
    const name = dialect.toLowerCase() === "auto" ? "auto" : analysis.choice().dialect.name;
    analysis.free();
    if (name !== this.#dialect) this.text.invalidate();
    this.#dialect = name;
  }

  firstTab(showing: Tab): Tab {
    return ["scripts", "trends", "panel", "tags"].includes(showing) ? "registers" : showing;
  }

  selectFile(): boolean {
    return false;
  }

  edit(source: string): void {
    this.text.source = source;
  }

  followRegisters(): void {
    // A single script reads the registers directly, and keeps no trends or recording of them.
  }

  analyse(source: string): Analysis {
    const analysis = new this.wasm.Analysis(source, this.#dialect, this.#recordedDialect);
    if (!this.runner.isActive) this.runner.machine.listRegistersOf(analysis);
    return analysis;
  }

  /** The error that ended the run comes first, and then what can be seen without running. */
  problems(): FileProblem[] {
    const { text } = this;
    const { error, file } = this.runner.report;
    // An error in a line typed at the prompt lies beyond the program.
    const failure = !text.isNewerThanRun && error && error.to <= text.source.length ? error : undefined;
    const all = text.source.trim() ? text.analysis.problems() : [];
    // A guess at the dialect is shown beside the output instead.
    const found = all.filter(({ message }) => message !== text.choice.guess?.message);
    if (error && file && !text.isNewerThanRun) return [{ ...error, file, fix: undefined }, ...found];
    if (!failure) return found;
    // The analysis may have the same error with a fix, which a run does not work out.
    const same = found.find(({ from, message }) => from === failure.from && message === failure.message);
    return [same?.fix ? same : failure, ...found.filter(({ from }) => from !== failure.from)];
  }

  contents(): Project {
    const files = [...programProject(this.text.source).files, ...this.runner.machine.files()];
    // A single script does not use its scenario, which only travels with it.
    const { scenario } = this.opened;
    const program = this.programFile;
    return {
      dialect: this.#dialect,
      files,
      ...(scenario ? { scenario } : {}),
      ...(program ? { program } : {}),
    };
  }

  run(): void {
    if (this.pause) this.runner.resume();
    else this.#start(false);
  }

  step(kind: StepKind): void {
    const { runner } = this;
    if (runner.isActive && !(runner.isPaused && this.text.isNewerThanRun)) runner.step(kind);
    else this.#start(true);
  }

  stop(): void {
    this.runner.stop();
  }

  input(line: string): void {
    const { runner, text } = this;
    if (runner.isAtPrompt) {
      runner.machine.configure(this.#dialect, runner.seed);
      runner.machine.setSource(text.source, this.#recordedDialect);
      text.isNewerThanRun = false;
    } else if (!runner.isActive || runner.isPaused) return;
    runner.input(line);
  }

  close(): void {
    this.runner.clear();
  }

  free(): void {
    this.inspector.free();
  }

  #start(paused: boolean): void {
    const { runner, text, programFile } = this;
    // Another program may run this one by its name, and must find the edits.
    if (programFile && isWhole(this.wasm)) runner.machine.storeProgram(programFile, text.source);
    runner.machine.configure(this.#dialect, runner.seed);
    runner.machine.load(text.analysis);
    text.isNewerThanRun = false;
    if (runner.scanning && !text.choice.dialect.hasRegisters) runner.scanning = false;
    runner.start(paused);
  }
}
