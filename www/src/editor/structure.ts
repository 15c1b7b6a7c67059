// The editor's features for a structured program, whose lines are known by their rows.
// Invariant: they are in use only while the text is read in such a dialect, which only the whole module has.
import { indentUnit } from "@codemirror/language";
import { gotoLine } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { messageOf } from "../errors";
import { lazyStyles } from "../lazy-styles";
import type { Session } from "../session/session";
import styles from "../styles/structure.css?inline";
import { blocks } from "./blocks";
import { openRename, renamePanel } from "./rename";
import { rows } from "./rows";

const adoptStyles = lazyStyles(styles);

/** Opens the panel for renaming, or gives `advise` the reason why not. */
export function rename(view: EditorView, session: Session, advise: (text: string) => void): boolean {
  if (view.state.readOnly) return false;
  try {
    openRename(view, session);
  } catch (error) {
    advise(messageOf(error));
  }
  return true;
}

export function structureFeatures(
  root: ShadowRoot,
  session: Session,
  advise: (text: string) => void,
): Extension {
  adoptStyles(root);
  return [
    rows(session),
    blocks(session),
    renamePanel,
    indentUnit.of("    "),
    keymap.of([
      { key: "F2", run: (view) => rename(view, session, advise) },
      { key: "Mod-Alt-g", run: gotoLine },
    ]),
  ];
}
