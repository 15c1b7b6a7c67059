// An open card: its simulator, and which of its files is in the editor.
// Invariant: the files live in the WebAssembly module, and the editor's text is written through at once.

import type { Controller, Machine, Problem, Project } from "../../generated/goto10.js";
import type { Wasm } from "../wasm";

export type FileProblem = Problem & { file?: string };

export class OpenCard {
  readonly controller: Controller;
  file: string;
  isRunning = false;

  constructor(wasm: Wasm, machine: Machine, project: Project, onReport: (wasRunning: boolean) => void) {
    this.controller = new wasm.Controller(machine, project, (isRunning) => {
      const wasRunning = this.isRunning;
      this.isRunning = isRunning;
      onReport(wasRunning);
    });
    const [schedule = "", firstScript] = this.controller.files().slice(0, -1);
    this.file = firstScript ?? schedule;
    this.controller.problems();
    this.controller.watchSomething();
    this.controller.followPanel();
  }

  get scenarioFile(): string {
    return this.controller.files().at(-1) ?? "";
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
