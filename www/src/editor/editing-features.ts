// The editor's features that load only once someone starts to edit: undo, key bindings, problem marks,
// hover, completion, signatures, registers' names, following a jump, search, and those of a structured program.
// Invariant: Enter never takes a completion that the user has not picked.
import {
  acceptCompletion,
  autocompletion,
  type CompletionResult,
  type CompletionSource,
  completionStatus,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateField } from "@codemirror/state";
import { EditorView, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import { html, render } from "lit";
import type { NameHelp } from "../../generated/goto10.js";
import { lazyStyles } from "../lazy-styles";
import { prose, proseNode } from "../markup/prose";
import type { Session } from "../session/session";
import styles from "../styles/editing-features.css?inline";
import { isWhole } from "../wasm";
import { annotations } from "./annotations";
import { blockTyping } from "./block-typing";
import { OWN_STEP } from "./difference";
import { hover } from "./hover";

export { annotate } from "./annotations";
export { mark } from "./marks";
export { rename, structureFeatures } from "./structure";
export { openSearchPanel };

/** The longest row that gets completion and signatures, since the row is parsed again at each key. */
const LONGEST_ROW = 1000;

function rowBefore({ doc }: EditorState, position: number): string {
  const { from } = doc.lineAt(position);
  return position - from > LONGEST_ROW ? "" : doc.sliceString(from, position);
}

function completions(session: Session): CompletionSource {
  return ({ state, pos, explicit }): CompletionResult | null => {
    const row = rowBefore(state, pos);
    const [typed, found] = session.open.isBasic
      ? session.text.recentAnalysis.complete(row, pos - row.length)
      : [0, []];
    const isComplete = found.length === 1 && found[0]?.label.length === typed;
    const isUnasked = typed === 0 && found.some(({ summary }) => summary !== undefined);
    if (!explicit && (isComplete || isUnasked)) return null;
    const options = found.map(({ label, detail, summary }) => ({
      label,
      detail,
      ...(summary ? { info: () => proseNode(summary) } : {}),
    }));
    return { from: pos - typed, options, filter: false };
  };
}

/** Offers the names of registers, each of which turns into its type and address. */
function nameCompletions(session: Session): CompletionSource {
  return ({ state, pos }): CompletionResult | null => {
    const { wasm, machine, open, text } = session;
    if (!isWhole(wasm) || !open.isBasic || !text.choice.dialect.hasRegisters) return null;
    const [typed, found] = wasm.completeName(machine, rowBefore(state, pos));
    const next = state.sliceDoc(pos, pos + 1);
    const options = found.map(([label, detail, replacement]) => {
      // A bracket or a comma that is there already is not doubled.
      const isDoubled =
        next !== "" &&
        !replacement.includes("(") &&
        replacement.trimEnd().endsWith(next) &&
        "),".includes(next);
      return { label, detail, apply: isDoubled ? replacement.trimEnd().slice(0, -1) : replacement };
    });
    return options.length ? { from: pos - typed, options, filter: false } : null;
  };
}

function takeCompletion(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function signatures(session: Session): Extension {
  function helpFor(row: string): NameHelp | undefined {
    const { recentAnalysis, choice } = session.text;
    const own = choice.dialect.countsRows ? recentAnalysis.procedureSignature(row) : undefined;
    const builtIn = own ? undefined : session.wasm.signature(row, choice.dialect.name);
    return builtIn ? { summary: builtIn[0].summary, usage: builtIn[1], active: builtIn[2] } : own;
  }
  function signatureAt(state: EditorState): Tooltip | null {
    const pos = state.selection.main.head;
    const found = session.open.isBasic && helpFor(rowBefore(state, pos));
    if (!found) return null;
    const { summary, usage, active } = found;
    const { from, to } = active;
    const dom = document.createElement("div");
    dom.className = "entry hover signature";
    dom.role = "tooltip";
    render(
      html`<code class="usage">${usage.slice(0, from)}<b>${usage.slice(from, to)}</b>${usage.slice(to)}</code><p>${prose(summary)}</p>`,
      dom,
    );
    return { pos, above: true, create: () => ({ dom }) };
  }
  return StateField.define<Tooltip | null>({
    create: () => null,
    update(shown, transaction) {
      if (
        transaction.isUserEvent("input.type") ||
        transaction.isUserEvent("input.complete") ||
        (shown && transaction.isUserEvent("delete"))
      )
        return signatureAt(transaction.state);
      return transaction.docChanged || transaction.selection ? null : shown;
    },
    provide: (field) => showTooltip.from(field),
  });
}

/** Moves the cursor to the line or the definition that is named at a position. Returns false if none is. */
export function follow(view: EditorView, session: Session, position: number | null): boolean {
  const [, target] = (position !== null && session.text.analysis.jumpAt(position)) || [];
  if (!target) return false;
  // A name is selected, since it is harder to find in its row than a line's number is.
  const head = session.text.choice.dialect.countsRows ? target.to : target.from;
  view.dispatch({
    selection: { anchor: target.from, head },
    effects: EditorView.scrollIntoView(target.from, { yMargin: 60 }),
  });
  view.focus();
  return true;
}

function jumps(session: Session): Extension {
  return [
    keymap.of([{ key: "F12", run: (view) => follow(view, session, view.state.selection.main.head) }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) =>
        (event.ctrlKey || event.metaKey) && follow(view, session, view.posAtCoords(event)),
    }),
  ];
}

const adoptStyles = lazyStyles(styles);

export function editingFeatures(root: ShadowRoot, session: Session): Extension {
  adoptStyles(root);
  // Escape closes the signature tooltip, which disappears whenever the selection is set.
  const dismiss = (view: EditorView): boolean => {
    view.dispatch({ selection: view.state.selection });
    return false;
  };
  return [
    autocompletion({
      override: [nameCompletions(session), completions(session)],
      selectOnOpen: false,
      icons: false,
      maxRenderedOptions: 8,
      interactionDelay: 0,
    }),
    history(),
    EditorState.transactionExtender.of((change) =>
      change.isUserEvent(OWN_STEP) ? { annotations: isolateHistory.of("full") } : null,
    ),
    lintGutter(),
    annotations(session),
    hover(session),
    signatures(session),
    blockTyping(session),
    jumps(session),
    search({ top: true, literal: true }),
    // "Go to line" counts rows, so only a dialect that does so too gets it.
    keymap.of([
      { key: "Tab", run: takeCompletion },
      { key: "Escape", run: dismiss },
      ...searchKeymap.filter(({ key }) => key !== "Mod-Alt-g"),
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ]),
  ];
}
