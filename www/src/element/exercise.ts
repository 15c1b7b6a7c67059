// Checks a reader's program against what its author wants.
// Invariant: it runs on a machine of its own, from nothing, and always comes to a verdict.
import type { Machine } from "../../generated/goto10.js";
import type { Session } from "../session/session";
import { loadWhole, type Whole } from "../wasm";
import { dedent } from "./content";

export interface Exercise {
  expect: string | undefined;
  /** The lines that answer INPUT. */
  input: string | undefined;
  scenario: string | undefined;
  /** How often a script runs during its scenario. */
  scan: string | undefined;
}

export interface Verdict {
  isRight: boolean;
  text: string;
  difference?: { wanted: string; got: string };
}

/** In milliseconds. */
const TIMEOUT = 5000;
const SLICE = 8;
const BUDGET = 2000;
const MOST_OUTPUT = 1_000_000;
const LONGEST_SHOWN = 200;

const RIGHT: Verdict = { isRight: true, text: "That is right. Well done!" };

const wrong = (text: string): Verdict => ({ isRight: false, text });
const nextTask = (delay = 0): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, delay));

export async function check(session: Session, exercise: Exercise): Promise<Verdict> {
  const { source } = session;
  const printed =
    exercise.expect === undefined
      ? undefined
      : await using(new session.wasm.Machine(), (machine) => checkOutput(machine, session, exercise));
  if (printed || !exercise.scenario) return printed ?? RIGHT;
  const wasm = await loadWhole();
  return (
    (await using(new wasm.Machine(), (machine) => checkScenario(machine, wasm, source, exercise))) ?? RIGHT
  );
}

async function using<T>(machine: Machine, work: (machine: Machine) => Promise<T>): Promise<T> {
  return work(machine).finally(() => machine.free());
}

async function checkOutput(
  machine: Machine,
  session: Session,
  { expect = "", input }: Exercise,
): Promise<Verdict | undefined> {
  machine.configure(session.dialect, session.seed);
  machine.load(session.analysis);
  const answers = input === undefined ? [] : dedent(input).split("\n").slice(0, -1);
  // The author may have left the questions out of what is wanted, or not.
  let [output, unasked] = ["", ""];
  for (
    let began = performance.now(), rested = began;
    performance.now() - began < TIMEOUT && output.length < MOST_OUTPUT;
  ) {
    const { state, error } = machine.step(BUDGET);
    const printed = machine.takeOutput();
    [output, unasked] = [output + printed, unasked + printed];
    if (error)
      return wrong(
        `Not yet. The program fails${error.line === undefined ? "" : ` in line ${error.line}`}. ${error.message}`,
      );
    if (state === "done") return compare(expect, output) && compare(expect, unasked);
    if (state === "input" || state === "key") {
      const answer = answers.shift();
      if (answer === undefined)
        return wrong("Not yet. The program waits for an answer that this exercise does not give.");
      unasked = unasked.slice(0, unasked.lastIndexOf("\n") + 1);
      machine.input(answer);
    }
    if (state === "sleeping" || performance.now() - rested > SLICE)
      rested = await nextTask().then(() => performance.now());
  }
  return wrong("Not yet. The program does not come to an end.");
}

/** Blanks at the ends of rows do not count, nor does a margin that all share, or the one that stands for a plus sign. */
function compare(expected: string, output: string): Verdict | undefined {
  const [wanted = [], got = []] = [expected, output].map((text) =>
    dedent(text)
      .split("\n")
      .slice(0, -1)
      .map((row) => row.trimEnd().replace(/^ (?=\.?\d)/, "")),
  );
  const at = [...wanted, undefined].findIndex((row, position) => row !== got[position]);
  if (at < 0) return undefined;
  const show = (row: string | undefined): string =>
    row === undefined ? "(nothing more)" : row.slice(0, LONGEST_SHOWN) || "(an empty line)";
  return {
    ...wrong(`Not yet. Line ${at + 1} of the output differs.`),
    difference: { wanted: show(wanted[at]), got: show(got[at]) },
  };
}

async function checkScenario(
  machine: Machine,
  wasm: Whole,
  source: string,
  { scenario = "", scan = "100" }: Exercise,
): Promise<Verdict | undefined> {
  const project = { ...wasm.cardOfScript(source), scenario };
  machine.adoptRegisters(project);
  const controller = new wasm.Controller(machine, project, () => undefined);
  try {
    controller.setSlot(1, "ScanTimeSc", "0");
    controller.setSlot(1, "ScanTimeMs", scan);
    controller.runScenario();
    for (const began = performance.now(); performance.now() - began < TIMEOUT; await nextTask(SLICE)) {
      const [[failure]] = controller.log(0, 1, true);
      if (failure)
        return wrong(
          `Not yet. The script fails${failure.line === undefined ? "" : ` in line ${failure.line}`}. ${failure.text}`,
        );
      const { rows: [miss] = [], isFinished } = controller.scenarioResult(0, 1, true) ?? {};
      if (miss)
        return {
          ...wrong(`Not yet. At ${miss.time}, ${miss.register} differs.`),
          difference: { wanted: miss.wanted, got: miss.actual ?? "" },
        };
      if (isFinished) return undefined;
    }
    return wrong("Not yet. The script takes too long.");
  } finally {
    controller.pause();
    controller.free();
  }
}
