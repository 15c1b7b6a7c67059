// Renders text from the engine, which marks code with backticks.
// Invariant: no part of the text is parsed as HTML. An unpaired backtick is shown as it is.
import { html, render, type TemplateResult } from "lit";

/** Matches code between backticks. The code may itself be a backtick. */
const CODE = /`(.+?)`(?!`)/;

export function prose(text: string): (string | TemplateResult)[] {
  return text.split(CODE).map((part, position) => (position % 2 ? html`<code>${part}</code>` : part));
}

/** Renders text as a DOM node, which is what the editor's tooltips take. */
export function proseNode(text: string): HTMLElement {
  const node = document.createElement("span");
  render(prose(text), node);
  return node;
}
