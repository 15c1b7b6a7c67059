// The program editor. It shows row numbers only in a dialect whose lines have no numbers of their own.
import { Annotation, Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, placeholder } from "@codemirror/view";
import type { Range } from "../../generated/goto10.js";
import type { FileProblem } from "../session/open-project";
import type { Session } from "../session/session";
import type { Annotations } from "./annotations";
import {
  type Breakpoint,
  breakpoints,
  debugGutters,
  lineNumberAt,
  setBreakpoint,
  setCounts,
  toggleBreakpoint,
} from "./breakpoints";
import { difference, type Edit, OWN_STEP } from "./difference";
import { colouring, currentStatement, recolour, setCurrent, setUnderlines, underlines } from "./language";
import { numbering, withdrawNumber } from "./numbering";

const SCROLL_MARGIN = 24;
const MOST_MARKS = 500;
/** Marks a change that did not come from the user. */
const assigned = Annotation.define<true>();

type EditingFeatures = typeof import("./editing-features");

export interface EditorListener {
  /** Called after each edit by the user. `isWhole` is true if the edit replaced all of the text. */
  typed(source: string, isWhole: boolean): void;
  breakpointsChanged(): void;
  accepted(warning: FileProblem): void;
  numberingFailed(text: string): void;
  /** Called when a command does not apply at the cursor, with what to do instead. */
  advised(text: string): void;
}

/**
 * Replaces the selection with typed text. Chromium's own handling adds inline styles, which violate the
 * content security policy.
 */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  const { inputType, data, cancelable } = event;
  // The DOM's selection is read, because CodeMirror learns of a new selection only after this event.
  const marked = (view.root as Partial<Document>).getSelection?.();
  const range = marked?.type === "Range" ? marked.getRangeAt(0) : undefined;
  if (inputType !== "insertText" || data === null || !cancelable || !range) return false;
  const [from, to] = [
    view.posAtDOM(range.startContainer, range.startOffset),
    view.posAtDOM(range.endContainer, range.endOffset),
  ];
  // A selection may reach beyond the rows that are rendered.
  const { main } = view.state.selection;
  const selection =
    main.from <= from && to <= main.to
      ? main
      : {
          anchor: from,
          head:
            range.comparePoint(view.contentDOM, view.contentDOM.childNodes.length) > 0
              ? to
              : view.state.doc.length,
        };
  view.dispatch({ selection });
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class Editor {
  readonly #view: EditorView;
  readonly #settings = new Compartment();
  readonly #extensions: Extension;
  #isReadOnly = false;
  #countsRows = false;
  #features: { module: EditingFeatures; extension: Extension; structure?: Extension } | undefined;
  #problems: FileProblem[] = [];
  #annotations: Annotations = { hints: [], gaps: undefined };
  #file = "";
  /** The files that are not in view, each with its own selection and history. */
  readonly #others = new Map<string, EditorState>();

  constructor(
    readonly root: ShadowRoot,
    readonly session: Session,
    readonly listener: EditorListener,
  ) {
    this.#extensions = [
      this.#settings.of([]),
      numbering(session, listener.numberingFailed),
      highlightSpecialChars(),
      debugGutters(session),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.domEventHandlers({
        focus: () => void this.loadFeatures(),
        pointerover: () => void this.loadFeatures(),
        beforeinput: typeOverSelection,
      }),
      colouring(session),
      currentStatement,
      underlines,
      EditorView.updateListener.of(({ docChanged, transactions, state, changes }) => {
        let isWhole = true;
        changes.iterGaps(() => {
          isWhole = false;
        });
        if (docChanged && !transactions.some((change) => change.annotation(assigned)))
          listener.typed(state.doc.toString(), isWhole);
        if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setBreakpoint))))
          listener.breakpointsChanged();
      }),
    ];
    this.#view = new EditorView({ root, extensions: this.#extensions });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get isReadOnly(): boolean {
    return this.#isReadOnly;
  }

  /** Whether the editor has a completion list or a panel open, which Esc would close. */
  get wantsEscape(): boolean {
    return this.element.querySelector(".cm-tooltip-autocomplete, .cm-panel:focus-within") !== null;
  }

  get breakpoints(): (Breakpoint & { line: number })[] {
    const { state } = this.#view;
    return state.field(breakpoints).flatMap((breakpoint) => {
      const line = lineNumberAt(state, breakpoint.from, this.session);
      return line === undefined ? [] : { ...breakpoint, line };
    });
  }

  get selection(): Range {
    return this.#view.state.selection.main;
  }

  setReadOnly(isReadOnly: boolean): void {
    this.#isReadOnly = isReadOnly;
    this.#configure();
  }

  /** Loads the editing features. It never rejects: if the download fails, editing goes on without them. */
  async loadFeatures(): Promise<EditingFeatures | undefined> {
    const module = await import("./editing-features").catch(() => undefined);
    if (module && !this.#features) {
      this.#features = { module, extension: module.editingFeatures(this.root, this.session) };
      this.#configure();
      this.colour();
      this.mark(this.#problems);
      this.annotate(this.#annotations);
    }
    return module;
  }

  async openSearch(): Promise<void> {
    (await this.loadFeatures())?.openSearchPanel(this.#view);
  }

  goToDefinition(): void {
    if (this.#features?.module.follow(this.#view, this.session, this.selection.from) === false)
      this.listener.advised("Put the cursor in one of the program's own names first.");
  }

  /** Opens the panel for renaming. That happens at once, since a phone raises its keyboard only within a tap. */
  rename(): void {
    this.#features?.module.rename(this.#view, this.session, this.listener.advised);
  }

  /** Switches to another file, and restores its state. A file that has not been shown before starts empty. */
  switchTo(file: string): void {
    if (file === this.#file) return;
    this.#others.set(this.#file, this.#view.state);
    this.#file = file;
    this.#view.setState(this.#others.get(file) ?? EditorState.create({ extensions: this.#extensions }));
    this.#configure();
  }

  /** Forgets every file with its history, since undo must never lead into another project. */
  close(): void {
    this.#others.clear();
    this.#file = "";
    this.#view.setState(EditorState.create({ extensions: this.#extensions }));
    this.#configure();
  }

  /** Replaces the editor's text, and returns the text as the editor holds it, with LF line ends. */
  follow(source: string): string {
    const [old, text] = [this.#view.state.doc.toString(), source.replace(/\r\n?/g, "\n")];
    // Undo must not empty a file that has only just been opened.
    const annotations = [
      assigned.of(true),
      Transaction.userEvent.of(OWN_STEP),
      Transaction.addToHistory.of(old !== ""),
    ];
    if (old !== text) this.#view.dispatch({ changes: difference(old, text), annotations });
    return text;
  }

  focus(): void {
    this.#view.focus();
  }

  /** Takes back a line number that Enter supplied and nothing followed. */
  tidy(): void {
    withdrawNumber(this.#view);
  }

  /** Brings the colours, and whatever else depends on the dialect, up to date with the session's text. */
  colour(): void {
    const { text, open } = this.session;
    this.#view.dispatch({ effects: recolour.of(null) });
    if (this.#countsRows === (open.isBasic && text.choice.dialect.countsRows)) return;
    this.#countsRows = !this.#countsRows;
    this.#configure();
    this.colour();
    if (this.#countsRows) this.loadFeatures();
  }

  mark(problems: FileProblem[]): void {
    this.#problems = problems;
    const marked = problems.slice(0, MOST_MARKS).filter(({ to }) => to <= this.#view.state.doc.length);
    const underlined = this.#features ? [] : marked.filter(({ from, to }) => from < to);
    this.#view.dispatch({ effects: setUnderlines.of(underlined) });
    this.#features?.module.mark(this.#view, marked, this.listener.accepted);
  }

  /** Shows names beside registers, and gaps in the gutter. That needs the editing features, so it loads them. */
  annotate(annotations: Annotations): void {
    this.#annotations = annotations;
    if (this.#features) this.#features.module.annotate(this.#view, annotations);
    else if (annotations.hints.length || annotations.gaps) this.loadFeatures();
  }

  /** Highlights the statement that runs next, and scrolls to it. Only the editor scrolls, never the page. */
  showCurrent(statement: Range | undefined): void {
    this.#view.dispatch({ effects: setCurrent.of(statement) });
    if (!statement) return;
    const { scrollDOM, documentPadding } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(statement.from);
    const lowest = bottom + documentPadding.top + SCROLL_MARGIN - scrollDOM.clientHeight;
    scrollDOM.scrollTop = Math.min(Math.max(scrollDOM.scrollTop, lowest), top - SCROLL_MARGIN);
  }

  showCounts(counts: Map<number, number> | undefined): void {
    this.#view.dispatch({ effects: setCounts.of(counts) });
  }

  /** Toggles the breakpoint at the cursor, and returns false if that row cannot have one. */
  toggleBreakpoint(): boolean {
    return toggleBreakpoint(this.#view, this.#view.state.selection.main.head, this.session);
  }

  /**
   * Sets a row's breakpoint. An empty condition always pauses, and an undefined one removes the breakpoint.
   */
  setBreakpoint(from: number, condition?: string): void {
    this.#view.dispatch({ effects: setBreakpoint.of({ from, condition }) });
  }

  reveal({ from, to }: Range): void {
    const end = this.#view.state.doc.length;
    this.#view.dispatch({
      selection: { anchor: Math.min(from, end), head: Math.min(to, end) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  /** Selects a row and scrolls to it. Rows are counted from 1. */
  revealRow(row: number): void {
    this.reveal(this.#view.state.doc.line(Math.min(row, this.#view.state.doc.lines)));
  }

  /** Applies edits as one undo step. An edit that overlaps an earlier one is left out. */
  edit(edits: Edit[]): void {
    let end = 0;
    const changes = edits
      .toSorted((a, b) => a.from - b.from)
      .filter(({ from, to }) => {
        const isClear = from >= end;
        end = isClear ? to : end;
        return isClear;
      });
    this.#view.dispatch({ changes, userEvent: OWN_STEP });
  }

  destroy(): void {
    this.#view.destroy();
  }

  #configure(): void {
    const [features, { root, session, listener }] = [this.#features, this];
    if (features && this.#countsRows)
      features.structure ??= features.module.structureFeatures(root, session, listener.advised);
    const settings = [
      EditorState.readOnly.of(this.#isReadOnly),
      EditorView.editable.of(!this.#isReadOnly),
      placeholder(session.wasm.placeholderLine(!this.#countsRows)),
      features?.extension ?? [],
      (this.#countsRows && features?.structure) || [],
    ];
    this.#view.dispatch({ effects: this.#settings.reconfigure(settings) });
  }
}
