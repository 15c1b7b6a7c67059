// Copies text to the clipboard, and renders the buttons that do so.
import { html, type TemplateResult } from "lit";
import { icon } from "./icons";
import type { View } from "./view";

const CONFIRMATION_TIME = 2000;

/** Copies text, and returns whether that worked. The button with this label confirms it for a moment. */
export async function copyText(
  { state, update }: View,
  label: string,
  text: () => string | Promise<string>,
): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(await text());
  } catch {
    return false;
  }
  update({ copied: label });
  setTimeout(() => state.copied === label && update({ copied: undefined }), CONFIRMATION_TIME);
  return true;
}

export function renderCopyButton(view: View, label: string, text: () => string): TemplateResult {
  const copy = async (): Promise<void> => {
    if (!(await copyText(view, label, text)))
      view.notices.alert("The browser would not copy that. Select the text and press Ctrl+C.");
  };
  const isCopied = view.state.copied === label;
  return html`<button class="copy" title=${label} @click=${copy}>${icon(isCopied ? "done" : "copy")}<span aria-live="polite">${isCopied ? "Copied" : label}</span></button>`;
}
