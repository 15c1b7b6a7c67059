// Automatic line numbers: Enter inserts the next line's number.
// Invariant: a supplied number that is never used goes away again, so typing one's own numbers still works.
import { EditorState, type Extension, Prec, StateEffect, StateField, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Range } from "../../generated/goto10.js";
import { messageOf } from "../errors";
import type { Session } from "../session/session";

/** How many rows are searched, each way, for a neighbour's number. */
const SEARCH_ROWS = 50;

const supply = StateEffect.define<Range>();

/** The number that Enter has just supplied, until the text next changes. */
const supplied = StateField.define<Range | undefined>({
  create: () => undefined,
  update: (before, { effects, docChanged }) =>
    effects.find((effect) => effect.is(supply))?.value ?? (docChanged ? undefined : before),
});

export function withdrawNumber(view: EditorView): boolean {
  const changes = view.state.field(supplied);
  if (changes) view.dispatch({ changes, userEvent: "delete" });
  return Boolean(changes);
}

/** Digits that are typed or pasted after a supplied number take its place. */
function yieldToOwnNumber({ wasm }: Session): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const range = transaction.startState.field(supplied);
    if (!range || !transaction.isUserEvent("input")) return transaction;
    let insert: string | undefined;
    transaction.changes.iterChanges((from, to, _from, _to, text) => {
      if (from === range.to && to === from && wasm.startsWithLineNumber(text.sliceString(0, 80)))
        insert = text.toString();
    });
    if (insert === undefined) return transaction;
    const userEvent = transaction.annotation(Transaction.userEvent) ?? "input";
    return {
      changes: { ...range, insert },
      selection: { anchor: range.from + insert.length },
      userEvent,
      scrollIntoView: true,
    };
  });
}

export function numbering(session: Session, onFailure: (text: string) => void): Extension {
  function numberNewRow(view: EditorView): boolean {
    const { doc, selection, readOnly } = view.state;
    const { head, empty } = selection.main;
    const row = doc.lineAt(head);
    if (readOnly || !session.open.isBasic || !empty) return false;
    if (view.state.field(supplied)?.to === head) return withdrawNumber(view);
    if (doc.sliceString(head, row.to).trim() || !row.text.trim()) return false;
    const above = doc.sliceString(doc.line(Math.max(1, row.number - SEARCH_ROWS)).from, row.to);
    const below = doc.sliceString(row.to, doc.line(Math.min(doc.lines, row.number + SEARCH_ROWS)).to);
    try {
      const number = session.wasm.nextLineNumber(above, below, session.text.choice.dialect.name);
      if (number === undefined) return false;
      const insert = `\n${number} `;
      const to = head + insert.length;
      const effects = supply.of({ from: head + 1, to });
      view.dispatch({
        changes: { from: head, to: row.to, insert },
        selection: { anchor: to },
        effects,
        userEvent: "input",
        scrollIntoView: true,
      });
      return true;
    } catch (error) {
      onFailure(messageOf(error));
      return false;
    }
  }
  return [
    supplied,
    yieldToOwnNumber(session),
    Prec.high(keymap.of([{ key: "Enter", run: numberNewRow }])),
    EditorView.domEventHandlers({ blur: (_, view) => document.hasFocus() && void withdrawNumber(view) }),
    EditorView.updateListener.of(({ view, state, selectionSet }) => {
      const range = state.field(supplied);
      const { head } = state.selection.main;
      if (range && selectionSet && (head < range.from || head > range.to))
        queueMicrotask(() => withdrawNumber(view));
    }),
  ];
}
