// Checks a reader's program in slices, so that the page stays responsive meanwhile.
import type { Verdict } from "../../generated/goto10.js";
import { loadWhole } from "../wasm";
import type { Session } from "./session";

/** The author's attributes, as they were written. */
export interface Exercise {
  expect: string | undefined;
  input: string | undefined;
  scenario: string | undefined;
  scan: string | undefined;
}

export async function check(session: Session, { expect, input, scenario, scan }: Exercise): Promise<Verdict> {
  const [{ source, analysis }, { seed }] = [session.text, session.runner];
  const dialect = analysis.choice().dialect.name;
  const wasm = scenario ? await loadWhole() : session.wasm;
  const check = new wasm.ExerciseCheck(source, dialect, seed, expect, input, scenario, scan);
  try {
    for (;;) {
      const verdict = check.advance();
      if (verdict) return verdict;
      await new Promise((resolve) => setTimeout(resolve));
    }
  } finally {
    check.free();
  }
}
