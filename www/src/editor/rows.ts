// Lays out a program whose lines are known by their rows: numbers in the gutter, and wrapping that keeps indentation.
// Invariant: a row's number is the one that errors, breakpoints and the debugger give.
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter } from "@codemirror/view";
import type { Session } from "../session/session";
import { Marker, toggleBreakpoint } from "./breakpoints";

/** The widest indentation, in blanks, that a wrapped row keeps. More would leave no room on a phone. */
const WIDEST_KEPT = 16;

const indents = Array.from({ length: WIDEST_KEPT + 1 }, (_, blanks) =>
  Decoration.line({ attributes: { style: `--indent: ${blanks}ch` } }),
);

function hangingIndents({ state: { doc }, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    const blanks = Math.min(text.search(/[^ ]/), WIDEST_KEPT);
    if (blanks > 0) builder.add(from, from, indents[blanks] as Decoration);
  }
  return builder.finish();
}

export function rows(session: Session): Extension {
  const number = (value: number): Marker => new Marker("row-number", String(value));
  // Room for two digits from the start keeps the text still as a short program grows.
  const widest = (lines: number): Marker => number(10 ** Math.max(2, String(lines).length) - 1);
  return [
    // CodeMirror's own lineNumbers would add to the download of every embedded example.
    gutter({
      class: "row-gutter",
      lineMarker: ({ state }, { from }) => number(state.doc.lineAt(from).number),
      initialSpacer: ({ state }) => widest(state.doc.lines),
      updateSpacer: (_, { state }) => widest(state.doc.lines),
      domEventHandlers: { click: (view, { from }) => toggleBreakpoint(view, from, session) },
    }),
    EditorView.decorations.of(hangingIndents),
  ];
}
