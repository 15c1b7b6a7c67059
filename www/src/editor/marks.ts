// Marks problems in the editor, with their fixes.
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { proseNode } from "../markup/prose";
import type { FileProblem } from "../session/open-project";
import { OWN_STEP } from "./difference";

export function mark(
  view: EditorView,
  problems: FileProblem[],
  accept: (warning: FileProblem) => void,
): void {
  const { doc, readOnly } = view.state;
  const toMark = (problem: FileProblem): Diagnostic => {
    const { from, to, severity, message, hint, fix, canBeAccepted } = problem;
    // Typing may have outdated the fix since the mark was made. A new mark follows in a moment.
    const apply = (): void => {
      if (fix && view.state.doc.eq(doc)) view.dispatch({ changes: fix, userEvent: OWN_STEP });
    };
    const actions = fix && !readOnly ? [{ name: fix.title, apply }] : [];
    if (canBeAccepted && !readOnly) actions.push({ name: "Accept", apply: () => accept(problem) });
    const text = hint ? `${message}\n${hint}` : message;
    return { from, to, severity, message: text, renderMessage: () => proseNode(text), actions };
  };
  view.dispatch(setDiagnostics(view.state, problems.map(toMark)));
}
