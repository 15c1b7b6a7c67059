import { html, type TemplateResult } from "lit";
import { icon } from "./icons";
import type { View } from "./view";

const CONFIRMATION_TIME = 1500;

export function renderCopyButton(
  { bench, state, update }: View,
  label: string,
  text: () => string,
): TemplateResult {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      update({ copied: label });
      setTimeout(() => state.copied === label && update({ copied: undefined }), CONFIRMATION_TIME);
    } catch {
      bench.showAlert("The browser would not copy that. Select the text and press Ctrl+C.");
    }
  };
  const isCopied = state.copied === label;
  return html`<button class="copy" title=${label} @click=${copy}>${icon(isCopied ? "done" : "copy")}<span>${isCopied ? "Copied" : label}</span></button>`;
}
