// An open card: its simulator, and which of its files is in the editor.
// Invariant: the files live in the WebAssembly module, and the editor's text is written through at once.

import type { Controller, Halted, Inspector, Machine, Problem, Project } from "../../generated/goto10.js";
import type { Whole } from "../wasm";

export type FileProblem = Problem & { file?: string };

export class OpenCard {
  readonly controller: Controller;
  file: string;
  isRunning = false;
  /** Where a script is held by the debugger. */
  halted: Halted | undefined;
  #inspector: [file: string, Inspector] | undefined;
  #isSlow = false;
  #haltsOnErrors = false;

  constructor(wasm: Whole, machine: Machine, project: Project, onReport: (wasRunning: boolean) => void) {
    this.controller = new wasm.Controller(machine, project, (isRunning) => {
      const wasRunning = this.isRunning;
      this.isRunning = isRunning;
      this.refresh();
      onReport(wasRunning);
    });
    this.file = this.controller.scriptFiles()[0] ?? this.controller.scheduleFile();
    this.controller.problems();
    this.controller.watchSomething();
    this.controller.followPanel();
  }

  get scenarioFile(): string {
    return this.controller.scenarioFile();
  }

  /** For the file that is in the editor. */
  get inspector(): Inspector {
    if (this.#inspector?.[0] !== this.file) {
      this.#inspector?.[1].free();
      this.#inspector = [this.file, this.controller.inspector(this.file)];
    }
    return this.#inspector[1];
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

  refresh(): void {
    this.halted = this.controller.halted();
  }

  free(): void {
    this.#inspector?.[1].free();
    this.controller.free();
  }

  problems(): FileProblem[] {
    return this.controller
      .problems()
      .flatMap(([file, problems]) => problems.map((problem) => ({ ...problem, file })));
  }
}

export function fileTitle(path: string): string {
  return path.split("/").at(-1) ?? path;
}
