// What the editor shows beside a controller's script: the name of each register, and gaps in the tests' coverage.
// Invariant: neither is part of the text, so neither is copied, saved or exported.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  WidgetType,
} from "@codemirror/view";
import type { Range } from "../../generated/goto10.js";
import type { Session } from "../session/session";

export interface Annotations {
  hints: [call: Range, hint: string][];
  /** The lines that the tests fall short on. It is undefined if coverage has not been measured. */
  gaps: [line: number, hasRun: boolean, text: string][] | undefined;
}

const setAnnotations = StateEffect.define<Annotations>();

class Hint extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.text === this.text;
  }

  /** A click on a hint puts the cursor beside it, as one on the text would. */
  override ignoreEvent(): boolean {
    return false;
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), {
      className: "register-hint",
      textContent: this.text,
    });
  }
}

class GapMarker extends GutterMarker {
  constructor(
    readonly hasRun: boolean,
    readonly text: string,
  ) {
    super();
  }

  override eq(other: GapMarker): boolean {
    return other.text === this.text;
  }

  override toDOM(): Node {
    const className = `coverage-gap ${this.hasRun ? "is-warning" : "is-error"}`;
    return Object.assign(document.createElement("span"), { className, title: `In the tests: ${this.text}` });
  }
}

const hints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, changes, newDoc }) {
    const fresh = effects.find((effect) => effect.is(setAnnotations))?.value.hints;
    const within = fresh?.filter(([{ to }]) => to <= newDoc.length);
    const widgets = within?.map(([{ to }, text]) =>
      Decoration.widget({ widget: new Hint(text), side: 1 }).range(to),
    );
    return widgets ? Decoration.set(widgets, true) : shown.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** An edit makes the coverage out of date, so it clears the marks. */
const gaps = StateField.define<Map<number, GapMarker>>({
  create: () => new Map(),
  update(shown, { effects, docChanged }) {
    const effect = effects.find((effect) => effect.is(setAnnotations));
    if (!effect) return docChanged ? new Map() : shown;
    return new Map(effect.value.gaps?.map(([line, hasRun, text]) => [line, new GapMarker(hasRun, text)]));
  },
});

export function annotations(session: Session): Extension {
  const coverageGutter = gutter({
    class: "coverage-gutter",
    lineMarkerChange: ({ startState, state }) => startState.field(gaps) !== state.field(gaps),
    lineMarker({ state }, { from }) {
      const all = state.field(gaps);
      return (
        (all.size && all.get(session.wasm.rowNumber(state.doc.lineAt(from).text.slice(0, 80)) ?? -1)) || null
      );
    },
  });
  return [hints, gaps, coverageGutter];
}

export function annotate(view: EditorView, fresh: Annotations): void {
  const isBare = view.state.field(hints).size + view.state.field(gaps).size === 0;
  if (!isBare || fresh.hints.length || fresh.gaps?.length)
    view.dispatch({ effects: setAnnotations.of(fresh) });
}
