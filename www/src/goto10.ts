// The headless API, for browsers and Node.
// Invariant: these names are a promise to users. The types stand alone, so they ship as one file.
import { loadWasm } from "./wasm";

export interface MachineOptions {
  /** A dialect's name, or `"auto"` (the default) to tell from each program's source. */
  dialect?: string;
  /** Where RND starts. Without it, each load picks one. */
  seed?: number;
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** For an error, the manual's name for it and then the cause. */
  message: string;
  hint?: string;
  /** The number of the BASIC line, if the problem is in one. */
  line?: number;
  /** The place in the text, counted from 1. */
  row: number;
  column: number;
  /** The text that is at fault, as offsets in the source string. */
  from: number;
  to: number;
  /** An edit that removes the problem. */
  fix?: { title: string; from: number; to: number; insert: string };
  /** Another dialect that the program may have been meant for. */
  tryDialect?: string;
}

export type State = "running" | "input" | "key" | "sleeping" | "paused" | "done" | "error";

export interface StepResult {
  state: State;
  /** Present when the state is `"error"`. */
  error?: Diagnostic;
}

export interface Machine {
  /** The dialect that the loaded program was read in. */
  readonly dialect: string;
  /** The seed of the loaded program's run. */
  readonly seed: number | undefined;
  /** Makes a program ready to run from its start. The registers keep their values. */
  load(source: string): Diagnostic[];
  /** Runs at most `budget` statements, and fewer if they handle much data. */
  step(budget?: number): StepResult;
  /** Queues a line for INPUT. */
  input(line: string): void;
  /** Makes INPUT fail, once the queue is empty, where it would have waited. */
  endInput(): void;
  /** Queues characters for INKEY$. */
  pressKeys(keys: string): void;
  /** The text printed since the last call. */
  takeOutput(): string;
  /** The type and address are those of RBGET. */
  getRegister(type: number, address: number): number;
  /** Throws, and writes nothing, if the type, address or value is out of range. */
  setRegister(type: number, address: number, value: number): void;
}

const DEFAULT_BUDGET = 100_000;

export async function createMachine(options: MachineOptions = {}): Promise<Machine> {
  const wasm = await loadWasm();
  const machine = new wasm.Machine();
  const asked = String(options.dialect ?? "auto");
  let dialect = asked;
  machine.configure(asked, options.seed);

  function load(source: string): Diagnostic[] {
    if (typeof source !== "string") throw new TypeError("load takes the program as a string");
    const analysis = new wasm.Analysis(source, asked);
    try {
      machine.load(analysis);
      dialect = analysis.choice().dialect.name;
      return analysis.problems();
    } finally {
      analysis.free();
    }
  }

  return {
    get dialect() {
      return dialect;
    },
    get seed() {
      return machine.loaded()?.seed;
    },
    load,
    step: (budget = DEFAULT_BUDGET) => machine.step(budget),
    input: (line) => machine.input(String(line)),
    endInput: () => machine.endInput(),
    pressKeys: (keys) => machine.pressKeys(String(keys)),
    takeOutput: () => machine.takeOutput(),
    getRegister: (type, address) => machine.getRegister(type, address),
    setRegister: (type, address, value) => machine.setRegister(type, address, value),
  };
}
