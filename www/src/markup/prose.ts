// Text from the engine, which marks code with backticks.
// Invariant: every part stays text. A backtick that pairs with no other is shown as it is.
import { html, render, type TemplateResult } from "lit";

/** The quoted code may itself be a backtick. */
const CODE = /`(.+?)`(?!`)/;

export function prose(text: string): (string | TemplateResult)[] {
  return text.split(CODE).map((part, position) => (position % 2 ? html`<code>${part}</code>` : part));
}

/** For the editor's tooltips, which take a node. */
export function proseNode(text: string): HTMLElement {
  const node = document.createElement("span");
  render(prose(text), node);
  return node;
}
