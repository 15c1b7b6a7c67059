// Shows the engine's findings in the editor: colours, the current statement and problems.
import {
  type Extension,
  RangeSetBuilder,
  StateEffect,
  type StateEffectType,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Problem, Range } from "../../generated/goto10.js";
import type { Session } from "../session/session";

const LONGEST_READ_WHOLE = 4000;

/** Asks for new colours, once the session's text has caught up with an edit. */
export const recolour = StateEffect.define<null>();
export const setCurrent = StateEffect.define<Range | undefined>();

export const setUnderlines = StateEffect.define<Problem[]>();

/** Whether the whole text may be read now. While someone types in a long one, that waits for a pause. */
export function isCheapToAnalyse({ text, open }: Session, doc: Text): boolean {
  return text.isAnalysed || !open.isBasic || doc.length <= LONGEST_READ_WHOLE;
}

export function colouring(session: Session): Extension {
  const marks = session.wasm.highlightNames().map((name) => Decoration.mark({ class: `basic-${name}` }));

  function colour({ viewport: { from: start, to: end }, state }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    // While someone types in a long text, only the rows in view are read.
    const isLocal = !isCheapToAnalyse(session, state.doc);
    const words = isLocal
      ? session.wasm
          .highlightRows(state.sliceDoc(start, end), session.text.choice.dialect.name)
          .map((number, at) => number + (at % 3 < 2 ? start : 0))
      : session.text.analysis.highlights(start, end);
    for (let at = 0; at < words.length; at += 3) {
      const [from = 0, to = 0, kind = 0] = words.subarray(at, at + 3);
      builder.add(from, to, marks[kind] as Decoration);
    }
    return builder.finish();
  }

  class Colours {
    decorations = Decoration.none;

    update(update: ViewUpdate): void {
      const asked = update.transactions.some(({ effects }) => effects.some((effect) => effect.is(recolour)));
      if (update.docChanged) this.decorations = this.decorations.map(update.changes);
      else if (asked || update.viewportChanged) this.decorations = colour(update.view);
    }
  }
  return ViewPlugin.fromClass(Colours, { decorations: (colours) => colours.decorations });
}

/** Decorations that an effect replaces, and that follow edits in between. */
function markedField<Value>(
  effectType: StateEffectType<Value>,
  decorate: (value: Value) => DecorationSet,
): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marked, { effects, changes }) {
      const effect = effects.find((effect) => effect.is(effectType));
      return effect ? decorate(effect.value) : marked.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

const currentMark = Decoration.mark({ class: "basic-current" });

export const currentStatement = markedField(setCurrent, (range) =>
  range && range.to > range.from ? Decoration.set(currentMark.range(range.from, range.to)) : Decoration.none,
);

/**
 * Plain underlines for problems. They stand in for the full marks, which are a large download, until the user
 * points at the editor or focuses it.
 */
export const underlines = markedField(setUnderlines, (problems) =>
  Decoration.set(
    problems.map(({ severity, from, to }) => Decoration.mark({ class: `basic-${severity}` }).range(from, to)),
    true,
  ),
);
