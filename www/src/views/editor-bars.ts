// The bars under the editor: where a run is paused, an exercise's verdict, and the tools.
import { html, nothing, type TemplateResult } from "lit";
import { prose } from "../markup/prose";
import { fileTitle } from "../session/card";
import { icon } from "./icons";
import type { View } from "./view";

export function renderPause({ bench }: View): TemplateResult | typeof nothing {
  const { session, debugging } = bench;
  const { card, current } = session;
  const halted = card && !card.isRunning ? card.halted : undefined;
  const line = halted ? halted.line : session.isPaused ? current?.[0] : undefined;
  if (line === undefined) return nothing;
  const reason = halted ? halted.reason : session.report.reason;
  const place = `Line ${line}${halted ? ` of ${fileTitle(halted.file)}${halted.statement ? "" : ", as it was before your edits,"}` : ""}`;
  const [{ depth }] = debugging.inspector.stacks();
  return html`
    <div class="pause-bar">
      <p role=${halted || reason ? "status" : nothing}>${prose(halted?.error ? `${place} has failed. ${halted.error}` : `${reason ? `Paused ${reason}. ` : ""}${place} is next.`)}</p>
      ${
        session.choice.dialect.hasSubroutines
          ? html`<button class="small" title="Run a GOSUB as one step (Ctrl+F10)" @click=${() => bench.step("over")}>Step over</button>
              <button class="small" title="Run to the end of this subroutine (Shift+F10)" aria-disabled=${depth === 0} @click=${() => depth > 0 && bench.step("out")}>Step out</button>`
          : nothing
      }
    </div>
  `;
}

export function renderVerdict({ state: { verdict }, bench }: View): TemplateResult {
  const shown = verdict?.source === bench.session.source ? verdict : undefined;
  const { wanted, got } = shown?.difference ?? {};
  return html`
    <div role="status" class=${shown ? `exercise-verdict ${shown.isRight ? "is-right" : ""}` : ""}>
      ${shown ? html`<p>${shown.isRight ? icon("done") : nothing}${prose(shown.text)}</p>` : nothing}
      ${shown?.difference ? html`<dl><dt>Expected</dt><dd>${wanted}</dd><dt>Yours</dt><dd>${got}</dd></dl>` : nothing}
    </div>
  `;
}

export function renderEditorTools({ bench, update }: View): TemplateResult {
  const { session, editor, debugging } = bench;
  const tool = (label: string, about: string, act: () => unknown, isPressed?: boolean): TemplateResult => {
    const press = (): void => {
      act();
      update({});
    };
    return html`<button class="quiet small" title=${about} aria-pressed=${isPressed ?? nothing} @click=${press}>${label}</button>`;
  };
  const breakpoint = (): unknown =>
    editor.toggleBreakpoint() || bench.notices.note("Put the cursor in a numbered line first.");
  const count = (): void => {
    debugging.toggleCounting();
    if (debugging.isCounting && session.state !== "running")
      bench.notices.note("Press Run, and each line will show how often it ran.");
  };
  return html`
    <div class="editor-tools" role="group" aria-label="Editor tools">
      ${tool("Find", "Find and replace (Ctrl+F)", () => editor.openSearch())}
      ${session.isBasic ? tool("Renumber", "Number the lines 10, 20, 30 and so on, and change the jumps to match", () => bench.renumber()) : nothing}
      <span class="gap"></span>
      ${session.isBasic ? tool("Breakpoint", "Pause at the cursor's line (F9)", breakpoint) : nothing}
      ${tool("Slow motion", "Run a statement at a time, and show which", () => debugging.toggleSlow(), debugging.isSlow)}
      ${tool("Counts", "Show how often each line runs", count, debugging.isCounting)}
    </div>
  `;
}
