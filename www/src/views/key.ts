// One key of the keypad. It is down for as long as a finger is on it, whatever other keys are.

import { html, type TemplateResult } from "lit";
import type { View } from "./view";

const REPEAT_DELAY = 250;
const REPEAT_INTERVAL = 70;

export function renderKey(
  { session, runner }: View,
  key: string,
  label: string,
  face: TemplateResult | string = label,
): TemplateResult {
  const press = (repeat = false): unknown =>
    runner.isPc
      ? runner.followKey(new KeyboardEvent("keydown", { key, repeat }))
      : runner.pressKeys(session.wasm.keyNamed(key) ?? key);
  const release = (): unknown => runner.followKey(new KeyboardEvent("keyup", { key }));
  const hold = (event: PointerEvent): void => {
    const button = event.currentTarget as HTMLElement;
    const repeat = (): void => {
      if (!button.hasPointerCapture(event.pointerId)) return;
      press(true);
      setTimeout(repeat, REPEAT_INTERVAL);
    };
    if (event.isTrusted) button.setPointerCapture(event.pointerId);
    press();
    if (key.startsWith("Arrow")) setTimeout(repeat, REPEAT_DELAY);
  };
  // A click with no pointer behind it comes from a keyboard or a screen reader.
  const click = (event: PointerEvent): unknown => event.pointerType || [press(), release()];
  return html`<button class="key-${label.toLowerCase()}" aria-label=${label} @pointerdown=${hold}
    @pointerup=${release} @pointercancel=${release} @click=${click}>${face}</button>`;
}
