// The panel in which one of the program's own names is changed.
// Invariant: a rename is one undo step, and any other edit closes the panel, so the place that it holds is never stale.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, type Panel, showPanel } from "@codemirror/view";
import { html, nothing, render } from "lit";
import type { Range } from "../../generated/goto10.js";
import { isForInputMethod } from "../composition";
import { messageOf } from "../errors";
import { prose } from "../markup/prose";
import type { Session } from "../session/session";
import { OWN_STEP } from "./difference";

type PanelMaker = (view: EditorView) => Panel;

const setPanel = StateEffect.define<PanelMaker | null>();

export const renamePanel: Extension = StateField.define<PanelMaker | null>({
  create: () => null,
  update(shown, { effects, docChanged }) {
    const effect = effects.find((effect) => effect.is(setPanel));
    return effect ? effect.value : docChanged ? null : shown;
  },
  provide: (field) => showPanel.from(field),
});

function panel(view: EditorView, session: Session, name: Range, mentions: number): Panel {
  const [dom, old] = [document.createElement("div"), view.state.sliceDoc(name.from, name.to)];
  const field = (): HTMLInputElement => dom.querySelector("input") as HTMLInputElement;
  const close = (): void => {
    view.dispatch({ effects: setPanel.of(null) });
    view.focus();
  };
  const submit = (): void => {
    try {
      view.dispatch({ changes: session.text.analysis.rename(name.from, field().value), userEvent: OWN_STEP });
      close();
    } catch (error) {
      show(messageOf(error));
      field().focus();
    }
  };
  const followKey = (event: KeyboardEvent): void => {
    const isSubmit = event.key === "Enter" && event.target === field();
    if (isForInputMethod(event) || !(isSubmit || event.key === "Escape")) return;
    event.preventDefault();
    event.stopPropagation();
    (isSubmit ? submit : close)();
  };
  function show(refusal?: string): void {
    render(
      html`
        <label>New name <input value=${old} aria-invalid=${Boolean(refusal)} spellcheck="false" autocapitalize="off" autocomplete="off" enterkeyhint="done" /></label>
        <button class="small" @click=${submit}>Rename in ${mentions} ${mentions === 1 ? "place" : "places"}</button>
        <button class="quiet small" @click=${close}>Cancel</button>
        ${refusal ? html`<p class="error-text" role="alert">${prose(refusal)}</p>` : nothing}
      `,
      dom,
    );
  }
  dom.className = "rename";
  dom.addEventListener("keydown", followKey);
  show();
  const mount = (): void => {
    field().focus();
    field().select();
  };
  return { dom, top: true, mount };
}

/** Opens the panel for the name at the cursor. It throws, with advice, if there is no such name. */
export function openRename(view: EditorView, session: Session): void {
  const [name, mentions] = session.text.analysis.renamableAt(view.state.selection.main.from);
  view.dispatch({ effects: setPanel.of(() => panel(view, session, name, mentions)) });
}
