// A variable's value in the debugger's panel, which turns into a field when it is clicked.
// Invariant: a value that is being typed is never overwritten by the running program's.
import { html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { isForInputMethod } from "../composition";
import { messageOf } from "../errors";
import { focusOnce, renderFieldError } from "./fields";
import { typedValue, type View } from "./view";

/** `name` is the whole name, which tells this value from every other. An error that `assign` throws is shown. */
export function renderValueCell(
  { state, update }: View,
  name: string,
  value: string,
  assign: (text: string) => void,
): TemplateResult {
  const label = `Value of ${name}`;
  const editing = state.editing?.name === label ? state.editing : undefined;
  const commit = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    try {
      if (state.editing?.name === label && input.value !== input.defaultValue) assign(typedValue(event));
      if (state.editing?.name === label) update({ editing: undefined });
    } catch (error) {
      update({ editing: { name: label, errorMessage: messageOf(error) } });
    }
  };
  const finish = (event: KeyboardEvent): void => {
    if (isForInputMethod(event) || (event.key !== "Enter" && event.key !== "Escape")) return;
    const cell = (event.target as Element).parentElement;
    event.preventDefault();
    if (event.key === "Enter") commit(event);
    else update({ editing: undefined });
    requestAnimationFrame(() => cell?.querySelector("button")?.focus());
  };
  const begin = (): void => update({ editing: { name: label }, shown: value });
  return html`
    <td>${
      editing
        ? html`<input aria-label=${label} aria-invalid=${Boolean(editing.errorMessage)} spellcheck="false" autocapitalize="off" value=${state.shown} ${ref(focusOnce)} @blur=${commit} @keydown=${finish} />${renderFieldError(editing.errorMessage)}`
        : html`<button class="value" title="Change ${name}" @click=${begin}>${value}</button>`
    }</td>
  `;
}
