// The keys that a phone's keyboard lacks. Style sheets hide them where there is a real keyboard.

import { html, type TemplateResult } from "lit";
import { icon } from "./icons";
import type { View } from "./view";

const REPEAT_DELAY = 250;
const REPEAT_INTERVAL = 70;

export function renderKeypad({ session, runner, terminal }: View): TemplateResult {
  const renderKey = (key: string, label: string, face: TemplateResult | string = label): TemplateResult => {
    const press = (): void => runner.pressKeys(session.wasm.keyNamed(key) ?? key);
    const hold = (event: PointerEvent): void => {
      const button = event.currentTarget as HTMLElement;
      const repeat = (): void => {
        if (!button.hasPointerCapture(event.pointerId)) return;
        press();
        setTimeout(repeat, REPEAT_INTERVAL);
      };
      press();
      if (!key.startsWith("Arrow") || !event.isTrusted) return;
      button.setPointerCapture(event.pointerId);
      setTimeout(repeat, REPEAT_DELAY);
    };
    // A click with no pointer behind it comes from a keyboard or a screen reader.
    const click = (event: PointerEvent): unknown => event.pointerType || press();
    return html`<button class="key-${label.toLowerCase()}" aria-label=${label} @pointerdown=${hold} @click=${click}>${face}</button>`;
  };
  const keepFocus = (event: Event): void => event.preventDefault();
  return html`
    <div class="keypad" role="group" aria-label="Keys" @mousedown=${keepFocus} @contextmenu=${keepFocus}>
      ${renderKey("Escape", "Esc")} ${renderKey(" ", "Space")}
      ${(["Left", "Up", "Down", "Right"] as const).map((way) => renderKey(`Arrow${way}`, way, icon("arrow")))}
      <button class="key-letters" aria-label="Keyboard" @click=${() => terminal.openKeyboard()}>${icon("keyboard")}</button>
      ${renderKey("Enter", "Return")}
    </div>
  `;
}
