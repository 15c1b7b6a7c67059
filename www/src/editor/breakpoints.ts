// The gutter's breakpoints and line counts.
// Invariant: a breakpoint stays with its row through edits, and is removed when the whole row is replaced.
import {
  type EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import { type EditorView, GutterMarker, gutter, keymap, type ViewUpdate } from "@codemirror/view";
import type { Session } from "../session/session";

export interface Breakpoint {
  /** The offset at which the breakpoint's row starts. */
  from: number;
  condition: string;
}

/** Sets a row's breakpoint. An empty condition always pauses, and an undefined one removes the breakpoint. */
export const setBreakpoint = StateEffect.define<{ from: number; condition?: string | undefined }>();
export const setCounts = StateEffect.define<Map<number, number> | undefined>();

function moved(all: Breakpoint[], { changes, startState, newDoc }: Transaction): Breakpoint[] {
  const kept = all.filter(({ from }) => {
    const row = startState.doc.lineAt(from);
    let isReplaced = false;
    changes.iterChangedRanges((start, end) => {
      isReplaced ||= start <= row.from && end >= row.to && end > start;
    });
    return !isReplaced;
  });
  const byRow = kept.map(
    ({ from, condition }) => [newDoc.lineAt(changes.mapPos(from, 1)).from, condition] as const,
  );
  return [...new Map(byRow)].map(([from, condition]) => ({ from, condition }));
}

export const breakpoints = StateField.define<Breakpoint[]>({
  create: () => [],
  update(before, transaction) {
    let all = transaction.docChanged && before.length ? moved(before, transaction) : before;
    for (const effect of transaction.effects) {
      if (!effect.is(setBreakpoint)) continue;
      const { from, condition } = effect.value;
      all = all.filter((other) => other.from !== from);
      if (condition !== undefined) all = [...all, { from, condition }].sort((a, b) => a.from - b.from);
    }
    return all;
  },
});

const counts = StateField.define<Map<number, number> | undefined>({
  create: () => undefined,
  update: (before, { effects }) =>
    effects.reduce((now, effect) => (effect.is(setCounts) ? effect.value : now), before),
});

export class Marker extends GutterMarker {
  constructor(
    override readonly elementClass: string,
    readonly text = "",
  ) {
    super();
  }

  override eq(other: Marker): boolean {
    return other.elementClass === this.elementClass && other.text === this.text;
  }

  override toDOM(): Node {
    return document.createTextNode(this.text);
  }
}

/** The number by which the engine knows the line at a position, if there is a line there. */
export function lineNumberAt({ doc }: EditorState, position: number, session: Session): number | undefined {
  const { text, number } = doc.lineAt(position);
  if (!session.open.isBasic || !text.trim()) return undefined;
  return session.text.choice.dialect.countsRows
    ? number
    : session.wasm.rowNumber(text.trimStart().slice(0, 80));
}

export function toggleBreakpoint(view: EditorView, position: number, session: Session): boolean {
  const { from } = view.state.doc.lineAt(position);
  const isSet = view.state.field(breakpoints).some((other) => other.from === from);
  if (!isSet && lineNumberAt(view.state, from, session) === undefined) return false;
  view.dispatch({ effects: setBreakpoint.of({ from, condition: isSet ? undefined : "" }) });
  return true;
}

export function debugGutters(session: Session): Extension {
  const hasChanged = (field: StateField<unknown>) => (update: ViewUpdate) =>
    update.startState.field(field) !== update.state.field(field);
  const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
  return [
    breakpoints,
    counts,
    keymap.of([
      { key: "F9", run: (view) => toggleBreakpoint(view, view.state.selection.main.head, session) },
    ]),
    gutter({
      class: "count-gutter",
      lineMarkerChange: hasChanged(counts),
      lineMarker({ state }, { from }) {
        const count = state.field(counts)?.get(lineNumberAt(state, from, session) ?? -1);
        return count ? new Marker("line-count", `${count < 100_000 ? count : compact.format(count)}×`) : null;
      },
    }),
    gutter({
      class: "breakpoint-gutter",
      renderEmptyElements: true,
      lineMarkerChange: hasChanged(breakpoints),
      lineMarker({ state }, { from }) {
        const found = state.field(breakpoints).find((other) => other.from === from);
        return found ? new Marker(found.condition ? "breakpoint is-conditional" : "breakpoint") : null;
      },
      domEventHandlers: { click: (view, { from }) => toggleBreakpoint(view, from, session) },
    }),
  ];
}
