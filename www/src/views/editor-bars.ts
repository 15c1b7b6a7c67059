// The bars under the editor: where a run is paused, an exercise's verdict, and the tools.
import { html, nothing, type TemplateResult } from "lit";
import { prose } from "../markup/prose";
import { fileTitle } from "../session/projects";
import { icon } from "./icons";
import type { View } from "./view";

export function renderPause({ bench, session, debugging }: View): TemplateResult | typeof nothing {
  const { pause } = session.open;
  if (!pause) return nothing;
  const { line, file, isEdited, reason, error } = pause;
  const place = `Line ${line}${file ? ` of ${fileTitle(file)}` : ""}${isEdited ? ", as it was before your edits," : ""}`;
  const depth = debugging.inspector.depth();
  return html`
    <div class="pause-bar">
      <p role=${file || reason ? "status" : nothing}>${prose(error ? `${place} has failed. ${error}` : `${reason ? `Paused ${reason}. ` : ""}${place} is next.`)}</p>
      ${
        session.text.choice.dialect.hasSubroutines
          ? html`<button class="small" title="Run a call or a GOSUB as one step (Ctrl+F10)" @click=${() => bench.step("over")}>Step over</button>
              <button class="small" title="Run to the end of this subroutine (Shift+F10)" aria-disabled=${depth === 0} @click=${() => depth > 0 && bench.step("out")}>Step out</button>`
          : nothing
      }
    </div>
  `;
}

export function renderVerdict({ state: { verdict }, session }: View): TemplateResult {
  const shown = verdict?.source === session.text.source ? verdict : undefined;
  const { wanted, got } = shown?.difference ?? {};
  return html`
    <div role="status" class=${shown ? `exercise-verdict ${shown.isRight ? "is-right" : ""}` : ""}>
      ${shown ? html`<p>${shown.isRight ? icon("done") : nothing}${prose(shown.text)}</p>` : nothing}
      ${shown?.difference ? html`<dl><dt>Expected</dt><dd>${wanted}</dd><dt>Yours</dt><dd>${got}</dd></dl>` : nothing}
    </div>
  `;
}

export function renderEditorTools({
  bench,
  session,
  editor,
  debugging,
  notices,
  update,
}: View): TemplateResult {
  const tool = (label: string, about: string, act: () => unknown, isPressed?: boolean): TemplateResult => {
    const press = (): void => {
      act();
      update({});
    };
    return html`<button class="quiet small" title=${about} aria-pressed=${isPressed ?? nothing} @click=${press}>${label}</button>`;
  };
  const { countsRows } = session.text.choice.dialect;
  const breakpoint = (): unknown =>
    editor.toggleBreakpoint() ||
    notices.note(`Put the cursor in a ${countsRows ? "line with a statement" : "numbered line"} first.`);
  const indent = (): void => {
    editor.edit(session.text.analysis.indentRows());
    editor.focus();
  };
  const rewriting = countsRows
    ? [
        tool("Definition", "Go to where the name at the cursor is defined (F12)", () =>
          editor.goToDefinition(),
        ),
        tool("Rename", "Change the name at the cursor everywhere (F2)", () => editor.rename()),
        tool("Indent", "Indent every line by the blocks around it", indent),
      ]
    : tool("Renumber", "Number the lines 10, 20, 30 and so on, and change the jumps to match", () =>
        bench.renumber(),
      );
  const count = (): void => {
    debugging.toggleCounting();
    if (debugging.isCounting && session.open.state !== "running")
      notices.note("Press Run, and each line will show how often it ran.");
  };
  return html`
    <div class="editor-tools" role="group" aria-label="Editor tools">
      ${tool("Find", "Find and replace (Ctrl+F)", () => editor.openSearch())}
      ${session.open.isBasic ? rewriting : nothing}
      <span class="gap"></span>
      ${session.open.isBasic ? tool("Breakpoint", "Pause at the cursor's line (F9)", breakpoint) : nothing}
      ${tool("Slow motion", "Run a statement at a time, and show which", () => debugging.toggleSlow(), debugging.isSlow)}
      ${tool("Counts", "Show how often each line runs", count, debugging.isCounting)}
    </div>
  `;
}
