// The program editor. It shows no row numbers, because BASIC has its own.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder } from "@codemirror/view";
import type { Problem, Range } from "../../generated/goto10.js";
import type { Session } from "../element/session";
import { colouring, currentStatement, keywordHover, recolour, setCurrent } from "./language";

const MOST_MARKS = 500;
/** Marks a change that did not come from the user. */
const assigned = Annotation.define<true>();

export class Editor {
  readonly #view: EditorView;
  readonly #readOnly = new Compartment();
  readonly #extensions: Extension;
  #file = "";
  /** The files that are not in view, each with its own selection and history. */
  readonly #others = new Map<string, EditorState>();

  constructor(root: ShadowRoot, session: Session, onTyped: (source: string) => void) {
    const extensions: Extension = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      highlightSpecialChars(),
      lintGutter(),
      placeholder('10 PRINT "Type a program here, then press Run"'),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      this.#readOnly.of([]),
      colouring(session),
      keywordHover(session),
      currentStatement,
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((change) => change.annotation(assigned)))
          onTyped(state.doc.toString());
      }),
    ];
    this.#extensions = extensions;
    this.#view = new EditorView({ root, extensions });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get isReadOnly(): boolean {
    return this.#view.state.readOnly;
  }

  setReadOnly(readOnly: boolean): void {
    const extensions = [EditorState.readOnly.of(readOnly), EditorView.editable.of(!readOnly)];
    this.#view.dispatch({ effects: this.#readOnly.reconfigure(extensions) });
  }

  /** Turns to another file, whose text is as it was left, or else empty. */
  switchTo(file: string): void {
    if (file === this.#file) return;
    const { isReadOnly } = this;
    this.#others.set(this.#file, this.#view.state);
    this.#file = file;
    this.#view.setState(this.#others.get(file) ?? EditorState.create({ extensions: this.#extensions }));
    this.setReadOnly(isReadOnly);
  }

  /** Forgets the files of a card. */
  closeFiles(): void {
    this.switchTo("");
    this.#others.clear();
  }

  /** Gives the text as the editor holds it, with LF line ends. */
  replace(source: string): string {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: source },
      selection: { anchor: 0 },
      annotations: [assigned.of(true), isolateHistory.of("full")],
    });
    this.#view.scrollDOM.scrollTop = 0;
    return this.#view.state.doc.toString();
  }

  /** Takes on a text by changing only the part that differs, so the view stays where it is. */
  follow(source: string): string {
    const [old, text] = [this.#view.state.doc.toString(), source.replace(/\r\n?/g, "\n")];
    const shorter = Math.min(old.length, text.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    // Undo must not empty a file that has only just been opened.
    const undoable = Transaction.addToHistory.of(old !== "" || this.#file === "");
    if (old !== text)
      this.#view.dispatch({ changes, annotations: [assigned.of(true), isolateHistory.of("full"), undoable] });
    return text;
  }

  focus(): void {
    this.#view.focus();
  }

  colour(): void {
    this.#view.dispatch({ effects: recolour.of(null) });
  }

  mark(problems: Problem[], current: Range | undefined): void {
    const marks = problems.slice(0, MOST_MARKS).map((problem) => this.#toMark(problem));
    const reveal = current ? [EditorView.scrollIntoView(current.from, { y: "nearest", yMargin: 24 })] : [];
    this.#view.dispatch(setDiagnostics(this.#view.state, marks), {
      effects: [setCurrent.of(current), ...reveal],
    });
  }

  reveal({ from, to }: Range): void {
    const end = this.#view.state.doc.length;
    this.#view.dispatch({
      selection: { anchor: Math.min(from, end), head: Math.min(to, end) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  /** Counted from 1. */
  revealRow(row: number): void {
    this.reveal(this.#view.state.doc.line(Math.min(row, this.#view.state.doc.lines)));
  }

  /** Makes edits as one step that can be undone. */
  edit(changes: (Range & { insert: string })[]): void {
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  #toMark({ from, to, severity, message, hint, fix }: Problem): Diagnostic {
    // Typing may have moved the mark since it was made, and the fix moves with it.
    const apply = (_: EditorView, now: number): void => {
      if (fix) this.edit([{ from: fix.from + now - from, to: fix.to + now - from, insert: fix.insert }]);
    };
    const actions = fix && !this.isReadOnly ? [{ name: fix.title, apply }] : [];
    return { from, to, severity, message: hint ? `${message}\n${hint}` : message, actions };
  }
}
