// The keys that a phone's keyboard lacks. Style sheets hide them where there is a real keyboard.

import { html, nothing, type TemplateResult } from "lit";
import { icon } from "./icons";
import { renderKey } from "./key";
import { pcKeysView } from "./on-demand";
import type { View } from "./view";

export function renderKeypad(view: View): TemplateResult {
  const keepFocus = (event: Event): void => event.preventDefault();
  return html`
    <div class="keypad" role="group" aria-label="Keys" @mousedown=${keepFocus} @contextmenu=${keepFocus}>
      ${renderKey(view, "Escape", "Esc")} ${renderKey(view, " ", "Space")}
      ${(["Left", "Up", "Down", "Right"] as const).map((way) => renderKey(view, `Arrow${way}`, way, icon("arrow")))}
      <button class="key-letters" aria-label="Keyboard" @click=${() => view.terminal.openKeyboard()}>${icon("keyboard")}</button>
      ${renderKey(view, "Enter", "Return")}
      ${view.runner.isPc ? pcKeysView("renderPcKeys")(view) : nothing}
    </div>
  `;
}
