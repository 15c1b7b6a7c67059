// Shows a program's blocks: the matching ends of the one at the cursor, and folding.
// Invariant: the marks follow edits until the next analysis, and the statement that runs next is never folded away.
import {
  codeFolding,
  foldedRanges,
  foldGutter,
  foldKeymap,
  foldService,
  unfoldEffect,
} from "@codemirror/language";
import {
  type ChangeDesc,
  EditorState,
  type Extension,
  type StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import type { BlockMarks, Range } from "../../generated/goto10.js";
import type { Session } from "../session/session";
import { isCheapToAnalyse, recolour, setCurrent } from "./language";

const partnerMark = Decoration.mark({ class: "basic-partner" });

function mapped({ from, to }: Range, changes: ChangeDesc): Range {
  return { from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) };
}

function foldMarker(isOpen: boolean): HTMLElement {
  const [className, title] = isOpen ? ["fold-marker", "Fold"] : ["fold-marker is-folded", "Unfold"];
  return Object.assign(document.createElement("span"), { className, title });
}

const unfoldCurrent = EditorState.transactionExtender.of(({ startState, effects }) => {
  const current = effects.find((effect) => effect.is(setCurrent))?.value;
  const unfolded: StateEffect<Range>[] = [];
  if (current)
    foldedRanges(startState).between(current.from, current.from, (from, to) => {
      if (current.from < to) unfolded.push(unfoldEffect.of({ from, to }));
    });
  return unfolded.length ? { effects: unfolded } : null;
});

export function blocks(session: Session): Extension {
  const field = StateField.define<BlockMarks[]>({
    create: () => [],
    update(before, { effects, docChanged, changes, newDoc }) {
      if (docChanged)
        return before.map(({ keywords, fold }) => ({
          keywords: keywords.map((keyword) => mapped(keyword, changes)),
          fold: fold && mapped(fold, changes),
        }));
      const isAsked = effects.some((effect) => effect.is(recolour));
      return isAsked && isCheapToAnalyse(session, newDoc) ? session.text.analysis.blocks() : before;
    },
  });

  const partners = EditorView.decorations.compute([field, "selection"], (state) => {
    const { head, empty } = state.selection.main;
    const holdsCursor = ({ from, to }: Range): boolean => from <= head && head <= to;
    const words = state.field(field).findLast(({ keywords }) => keywords.some(holdsCursor))?.keywords ?? [];
    const marks = words
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => partnerMark.range(from, to));
    return empty && marks.length > 1 ? Decoration.set(marks, true) : Decoration.none;
  });

  return [
    field,
    partners,
    foldService.of((state, _, end) => {
      const found = state.field(field).find(({ fold }) => fold?.from === end && fold.to > end);
      return found?.fold ?? null;
    }),
    codeFolding(),
    foldGutter({
      markerDOM: foldMarker,
      foldingChanged: ({ startState, state }) => startState.field(field, false) !== state.field(field),
    }),
    keymap.of(foldKeymap),
    unfoldCurrent,
  ];
}
