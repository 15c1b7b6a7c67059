// The screen, and the strip under it that says what the run is doing.
import { html, nothing, type TemplateResult } from "lit";
import type { Session } from "../element/session";
import { renderCopyButton } from "./copy";
import type { View } from "./view";

export function renderScreen(view: View): TemplateResult {
  const { session, terminal } = view.bench;
  const isBlank = session.screen.isBlank();
  return html`
    <div class="screen">
      ${terminal.element}
      ${isBlank && !session.isActive ? html`<p class="screen-hint">${hintFor(session)}</p>` : nothing}
      <div class="strip">
        <span class="state is-${session.report.state}" role="status">${describe(session)}</span>
        ${session.loaded?.usesSeed || session.seed !== undefined ? renderSeed(view) : nothing}
        ${isBlank ? nothing : renderCopyButton(view, "Copy output", () => session.screen.allText())}
      </div>
    </div>
  `;
}

function hintFor({ report, choice, isLocked }: Session): string {
  if (report.state !== "done")
    return `Press Run to see what the program prints.${isLocked ? "" : " Or click here and type HELP."}`;
  return `The program printed nothing.${choice.dialect.hasRegisters ? " Its results are in the registers." : ""}`;
}

function describe({ report, scanning, isOutdated }: Session): string {
  switch (report.state) {
    case "idle":
      return "Ready";
    case "running":
    case "sleeping":
      return `${scanning ? "Scanning" : "Running"}${isOutdated ? " the version before your edits" : ""}`;
    case "input":
      return "Type an answer, then Enter";
    case "paused":
      return report.current ? `Paused before line ${report.current[0]}` : "Paused at the prompt";
    case "done":
      return "Finished";
    case "error":
      return report.error?.line === undefined ? "Error" : `Error in line ${report.error.line}`;
  }
}

function renderSeed({ bench }: View): TemplateResult {
  const { session } = bench;
  const isKept = session.seed !== undefined;
  const toggle = (): void => {
    session.seed = isKept ? undefined : session.loaded?.seed;
    bench.changed();
  };
  return html`
    <label class="seed" title="With the same seed, RND gives the same numbers again">
      <input type="checkbox" .checked=${isKept} @change=${toggle} />Keep seed ${session.seed ?? session.loaded?.seed}
    </label>
  `;
}
