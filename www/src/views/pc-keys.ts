// The keys that a PC adds to the keypad: those that a game has asked about, and behind Fn the rest.

import { html, nothing, type TemplateResult } from "lit";
import { renderKey } from "./key";
import type { View } from "./view";

/** Each key's name and its label. */
const MORE_KEYS = [
  ...Array.from({ length: 10 }, (_, at) => [`F${at + 1}`]),
  ...[..."1234567890YN"].map((key) => [key]),
  ["Backspace", "Back"],
  ["Tab"],
  ["Insert", "Ins"],
  ["Delete", "Del"],
  ["Home"],
  ["End"],
  ["PageUp", "PgUp"],
  ["PageDown", "PgDn"],
];

export function renderPcKeys(view: View): TemplateResult {
  const { terminal, state, update } = view;
  const asked = terminal.game?.settings?.keys ?? [];
  const toggleMore = (): void => {
    update({ showsMoreKeys: !state.showsMoreKeys });
    terminal.reveal();
  };
  const renderKeys = (keys: string[][]): TemplateResult[] =>
    keys.map(([key = "", label = key]) => renderKey(view, key, label));
  return html`
    <button class="key-more" aria-label="Fn keys and digits" aria-expanded=${state.showsMoreKeys} @click=${toggleMore}>Fn</button>
    ${asked.length > 0 ? html`<div class="game-keys">${renderKeys(asked)}</div>` : nothing}
    ${state.showsMoreKeys ? html`<div class="more-keys">${renderKeys(MORE_KEYS)}</div>` : nothing}
  `;
}
