// The `View` that every view function is given. A view turns it into markup, and keeps no state itself.
import type { TemplateResult } from "lit";
import type { Verdict } from "../../generated/goto10.js";
import type { Exercise } from "../session/exercise";
import type { Parts, Workbench } from "../workbench/workbench";

/** The state of the interface: what is open, dragged or half typed. None of it is saved with the project. */
export interface ViewState {
  dialog:
    | "projects"
    | "programs"
    | "examples"
    | "share"
    | "help"
    | "file"
    | "register"
    | "export"
    | "bridge"
    | undefined;
  /**
   * The file or register that the dialog is about, the reason for the program that it suggests, or what a
   * variable held when its editing began.
   */
  shown: string;
  /** The editor's share of the width, in percent. */
  split: number;
  isDropTarget: boolean;
  /** Whether the keypad shows a PC's function and editing keys. */
  showsMoreKeys: boolean;
  firstVariable: number;
  openArray: { name: string; first: number } | undefined;
  /** A structured program's open records and arrays, by name, each with the position of its first part in view. */
  openMembers: ReadonlyMap<string, number>;
  /** What is being searched for in Help. */
  query: string;
  /** The exercise's verdict, which is shown for as long as the editor holds the source that was checked. */
  verdict: (Verdict & { source: string }) | undefined;
  firstRegister: number;
  isBrowsing: boolean;
  browsed: [typeNumber: number, address: number] | undefined;
  firstTag: number;
  isArranging: boolean;
  /** Whether the user has chosen to export a card that has errors. */
  forcesExport: boolean;
  /** The register whose trend stands out, because a failed check has led to it. */
  markedTrend: string | undefined;
  firstEntry: number;
  showsErrorsOnly: boolean;
  firstResult: number;
  showsFailuresOnly: boolean;
  /** How long "Run for" runs a card. */
  skip: string;
  /** The trends' zoom and cursor, in milliseconds since reset. A zoom with no end follows the clock. */
  zoom: { span: number; to: number | undefined } | undefined;
  cursor: number | undefined;
  /** The field whose value is being typed, and what was wrong with the last try. */
  editing: { name: string; errorMessage?: string } | undefined;
  /** The label of the copy button that was last used, so that it can show "Copied". */
  copied: string | undefined;
}

export function newViewState(): ViewState {
  return {
    dialog: undefined,
    shown: "",
    isDropTarget: false,
    showsMoreKeys: false,
    isBrowsing: false,
    browsed: undefined,
    firstTag: 0,
    isArranging: false,
    forcesExport: false,
    markedTrend: undefined,
    firstEntry: 0,
    showsErrorsOnly: false,
    firstResult: 0,
    showsFailuresOnly: false,
    skip: "1h",
    zoom: undefined,
    cursor: undefined,
    split: 46,
    firstVariable: 0,
    openArray: undefined,
    openMembers: new Map(),
    query: "",
    verdict: undefined,
    firstRegister: 0,
    editing: undefined,
    copied: undefined,
  };
}

/** What the playground page adds to the element. */
export interface Page {
  /** Gives a new workbench its first project. */
  attach(bench: Workbench): Promise<void>;
  /** Follows a drag, and returns whether files are still over the page. */
  handleDrag(bench: Workbench, event: DragEvent, offerChoice: (reason: string) => void): boolean;
  renderExamples(view: View): TemplateResult;
  renderProjects(view: View): TemplateResult;
  refreshProjects(): void;
}

export interface View extends Parts {
  root: ShadowRoot;
  state: Readonly<ViewState>;
  page: Page | undefined;
  /** The `panels` attribute, if there is one. */
  panels: string[] | undefined;
  exercise: Exercise | undefined;
  /** Brings back an embedded example as its author wrote it, if it has been changed. */
  restore: (() => void) | undefined;
  playgroundAddress: string;
  link(): Promise<string>;
  update(change: Partial<ViewState>): void;
}

export function typedValue(event: Event): string {
  return (event.target as HTMLInputElement | HTMLSelectElement).value;
}

/**
 * Closes the dialog around an event's target. Unlike removing it, closing returns the focus to its opener.
 */
export function closeDialog(event: Event): void {
  (event.target as Element).closest("dialog")?.close();
}
