// An open project that is a controller's card: its simulation, and which of its files is in the editor.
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

export class OpenCard implements OpenProject {
  readonly controller: Controller;
  readonly dialect: string;
  file: string;
  isUnderway = false;
  /** Where the debugger holds a script. */
  halted: Halted | undefined;
  #inspector: [file: string, Inspector] | undefined;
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
    this.file = this.controller.scriptFiles()[0] ?? this.controller.scheduleFile();
    this.controller.problems();
    this.controller.watchSomething();
    this.controller.followPanel();
  }

  get scenarioFile(): string {
    return this.controller.scenarioFile();
  }

  get textToShow(): string {
    return this.controller.text(this.file);
  }

  get isBasic(): boolean {
    return this.controller.scriptFiles().includes(this.file);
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
    return hasErrors ? "problems" : "scripts";
  }

  selectFile(file: string): boolean {
    this.file = this.controller.findFile(file);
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
    return this.controller
      .problems()
      .flatMap(([file, problems]) => problems.map((problem) => ({ ...problem, file })));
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

  input(): void {
    // Nobody is there to answer a scheduled script.
  }

  close(): void {
    this.controller.pause();
    this.machine.resetRegisters();
  }

  free(): void {
    this.#inspector?.[1].free();
    this.controller.free();
  }
}

/** Returns the open project if it is a card, for the panels and commands that only a card has. */
export function asCard(open: OpenProject): OpenCard | undefined {
  return open instanceof OpenCard ? open : undefined;
}
