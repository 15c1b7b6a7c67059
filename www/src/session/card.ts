// An open project that is a controller's card: its simulation, its tests, and which of its files is in the editor.
// Invariant: the files live in the WebAssembly module, and the editor's text is written through at once.
import type {
  Analysis,
  Controller,
  Halted,
  Inspector,
  Machine,
  Project,
  Range,
  RunState,
} from "../../generated/goto10.js";
import type { Whole } from "../wasm";
import type { AnalysedText } from "./analysed-text";
import type { FileProblem, OpenProject, Pause, Tab } from "./open-project";

/** A listener that is called after each change to the simulation, and on every frame while it runs. */
export type CardListener = (card: OpenCard, wasRunning: boolean) => void;

/** How often the results of the tests are shown while they run, in milliseconds. */
const REPORT_INTERVAL = 200;

export class OpenCard implements OpenProject {
  readonly controller: Controller;
  readonly dialect: string;
  file = "";
  isBasic = false;
  /** The scenario whose rows are shown. */
  scenario: string | undefined;
  /** Whether the last run of all the scenarios was to try mutants too. */
  mutates = false;
  isUnderway = false;
  /** Where the debugger holds a script. */
  halted: Halted | undefined;
  readonly #lifetime = new AbortController();
  /** Aborts just before the controller is freed. */
  readonly freed = this.#lifetime.signal;
  #inspector: [file: string, Inspector] | undefined;
  /** Identifies the run of all the scenarios that is under way, if one is. */
  #testRun: symbol | undefined;
  #isSlow = false;
  #haltsOnErrors = false;

  constructor(
    wasm: Whole,
    readonly machine: Machine,
    readonly text: AnalysedText,
    project: Project,
    listener: CardListener,
  ) {
    this.controller = new wasm.Controller(machine, project, (isRunning) => {
      const wasRunning = this.isUnderway;
      [this.isUnderway, this.halted] = [isRunning, this.controller.halted()];
      listener(this, wasRunning);
    });
    this.dialect = project.dialect.toLowerCase();
    this.selectFile(this.controller.files().find(({ role }) => role === "script")?.name ?? "");
  }

  get textToShow(): string {
    return this.controller.text(this.file);
  }

  get hasRun(): boolean {
    return this.state !== "idle" || this.controller.status().now > 0;
  }

  get state(): RunState {
    return this.isUnderway ? "running" : this.halted ? "paused" : "idle";
  }

  get inspector(): Inspector {
    if (this.#inspector?.[0] !== this.file) {
      this.#inspector?.[1].free();
      this.#inspector = [this.file, this.controller.inspector(this.file)];
    }
    return this.#inspector[1];
  }

  get currentStatement(): Range | undefined {
    return this.halted?.file === this.file ? this.halted.statement : undefined;
  }

  get pause(): Pause | undefined {
    const { halted } = this;
    if (this.isUnderway || halted?.line === undefined) return undefined;
    return { ...halted, line: halted.line, isEdited: !halted.statement };
  }

  get isSlow(): boolean {
    return this.#isSlow;
  }

  set isSlow(isSlow: boolean) {
    this.#isSlow = isSlow;
    this.controller.setSlow(isSlow);
  }

  get haltsOnErrors(): boolean {
    return this.#haltsOnErrors;
  }

  set haltsOnErrors(halts: boolean) {
    this.#haltsOnErrors = halts;
    this.controller.setHaltsOnErrors(halts);
  }

  setDialect(): void {
    // A card's scripts are always in the controller's dialect.
  }

  firstTab(_showing: Tab, hasErrors: boolean): Tab {
    return hasErrors ? "problems" : this.controller.tiles().length ? "panel" : "scripts";
  }

  selectFile(file: string): boolean {
    this.file = this.controller.findFile(file);
    const role = this.controller.files().find(({ name }) => name === this.file)?.role;
    this.isBasic = role === "script" || role === "plant";
    if (role === "scenario") this.scenario = this.file;
    this.text.invalidate();
    return true;
  }

  edit(source: string): void {
    this.controller.setText(this.file, source);
    this.text.source = source;
  }

  followRegisters(): void {
    this.controller.followPanel();
  }

  analyse(source: string): Analysis {
    return this.controller.analysis(this.file, source);
  }

  problems(): FileProblem[] {
    this.halted = this.controller.halted();
    return this.controller.problems().map(([file, problem, belongsInPlant]) => ({
      ...problem,
      file,
      belongsInPlant,
      canBeAccepted: problem.severity === "warning",
    }));
  }

  contents(): Project {
    return this.controller.project();
  }

  run(): void {
    this.controller.play();
  }

  /** A script has no subroutines to step over or out of. */
  step(): void {
    this.controller.step();
  }

  stop(): void {
    this.controller.pause();
  }

  get isTesting(): boolean {
    return this.#testRun !== undefined;
  }

  /** Runs every scenario between the page's other work, and calls `report` as the results come. */
  async test(mutates: boolean, report: () => void): Promise<void> {
    const run = Symbol();
    [this.#testRun, this.mutates] = [run, mutates];
    this.controller.beginTests(mutates);
    for (let reported = 0; this.#testRun === run && !this.controller.advanceTests(); ) {
      if (performance.now() - reported > REPORT_INTERVAL) {
        report();
        reported = performance.now();
      }
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (this.#testRun !== run) return;
    this.#testRun = undefined;
    report();
  }

  cancelTests(): void {
    this.#testRun = undefined;
    this.controller.cancelTests();
  }

  input(): void {
    // Nobody is there to answer a scheduled script.
  }

  close(): void {
    this.controller.pause();
    this.machine.resetRegisters();
  }

  free(): void {
    this.#lifetime.abort();
    this.#testRun = undefined;
    this.#inspector?.[1].free();
    this.controller.free();
  }
}

/** Returns the open project if it is a card, for the panels and commands that only a card has. */
export function asCard(open: OpenProject): OpenCard | undefined {
  return open instanceof OpenCard ? open : undefined;
}
