// What every view is given. A view is a function from this to markup, and keeps nothing itself.
import type { Workbench } from "../element/workbench";
import type { Example } from "../examples";

/** What is open, dragged or half typed. None of it belongs to the project. */
export interface ViewState {
  dialog: "examples" | "share" | "help" | "file" | "register" | undefined;
  /** The file or register that the dialog is about. */
  shown: string;
  /** The editor's share of the width, in percent. */
  split: number;
  isDropTarget: boolean;
  firstRegister: number;
  isBrowsing: boolean;
  browsed: [typeNumber: number, address: number];
  firstEntry: number;
  showsErrorsOnly: boolean;
  firstResult: number;
  showsFailuresOnly: boolean;
  /** How long "Run for" runs a card. */
  skip: string;
  /** These two are in milliseconds since reset. A zoom with no end follows the clock. */
  zoom: { span: number; to: number | undefined } | undefined;
  cursor: number | undefined;
  /** The field whose value is being typed, and what was wrong with the last try. */
  editing: { name: string; complaint?: string } | undefined;
  /** What was last put on the clipboard, so that its button can say so. */
  copied: string | undefined;
}

export function newViewState(): ViewState {
  return {
    dialog: undefined,
    shown: "",
    isDropTarget: false,
    isBrowsing: false,
    browsed: [4, 1],
    firstEntry: 0,
    showsErrorsOnly: false,
    firstResult: 0,
    showsFailuresOnly: false,
    skip: "1h",
    zoom: undefined,
    cursor: undefined,
    split: 46,
    firstRegister: 0,
    editing: undefined,
    copied: undefined,
  };
}

export interface View {
  bench: Workbench;
  state: Readonly<ViewState>;
  isPage: boolean;
  /** The `panels` attribute, if there is one. */
  panels: string[] | undefined;
  examples: Example[];
  playgroundAddress: string;
  update(change: Partial<ViewState>): void;
}

export function typedValue(event: Event): string {
  return (event.target as HTMLInputElement | HTMLSelectElement).value;
}
