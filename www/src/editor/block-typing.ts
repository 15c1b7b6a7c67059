// Typing in a program with blocks: Enter indents and supplies a block's end, and a closing word lines up.
// Invariant: the engine decides every edit, and each is undone together with the key that caused it.
import { completionStatus, selectedCompletion } from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Session } from "../session/session";
import { isWhole } from "../wasm";

export function blockTyping(session: Session): Extension {
  const { wasm, text } = session;
  if (!isWhole(wasm)) return [];
  // A short text is analysed at every key, so under `auto` its first row already decides the dialect.
  const structuredDialect = (): string | undefined =>
    session.open.isBasic && text.choice.dialect.countsRows ? text.choice.dialect.name : undefined;

  const breakRow = (view: EditorView): boolean => {
    const [{ state }, dialect] = [view, structuredDialect()];
    const { head, empty } = state.selection.main;
    const isPicking = completionStatus(state) === "active" && selectedCompletion(state);
    if (!dialect || state.readOnly || !empty || isPicking) return false;
    const changes = wasm.breakRow(state.doc.toString(), head, dialect);
    const [first] = changes;
    if (!first) return false;
    const selection = { anchor: first.from + first.insert.length };
    view.dispatch({ changes, selection, userEvent: "input", scrollIntoView: true });
    return true;
  };

  const followTyping = EditorState.transactionFilter.of((transaction) => {
    const isTyped = transaction.isUserEvent("input.type") || transaction.isUserEvent("input.complete");
    const dialect = isTyped && transaction.docChanged && structuredDialect();
    if (!dialect) return transaction;
    const changes = wasm.followTyping(
      transaction.newDoc.toString(),
      transaction.newSelection.main.head,
      dialect,
    );
    return changes.length ? [transaction, { changes, sequential: true }] : transaction;
  });

  return [Prec.high(keymap.of([{ key: "Enter", run: breakRow }])), followTyping];
}
