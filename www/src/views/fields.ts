// Text fields, their error messages and pagers, which several panels share.
// Invariant: a value that is being typed is never overwritten by the running program's.
import { html, noChange, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { messageOf } from "../errors";
import { prose } from "../markup/prose";
import { typedValue, type View } from "./view";

export const PAGE_ROWS = 50;

/** Focuses an element in a microtask, because Lit's `ref` passes the element before it is in the page. */
export function focusOnce(element?: Element): void {
  queueMicrotask(() => {
    if (element instanceof HTMLElement) element.focus();
    if (element instanceof HTMLInputElement) element.select();
  });
}

interface Field {
  /** The accessible name, which also identifies the field that is being edited. */
  label: string;
  value: string;
  /** Applies the typed text. An error that it throws is shown by `renderFieldError`. */
  commit(text: string): void;
  placeholder?: string;
  type?: "datetime-local";
}

export function renderField(
  { state, update }: View,
  { label, value, commit, placeholder, type }: Field,
): TemplateResult {
  const editing = state.editing?.name === label ? state.editing : undefined;
  const begin = (): void => update({ editing: { name: label } });
  const finish = (event: Event): void => {
    try {
      commit(typedValue(event));
      update({ editing: undefined });
    } catch (error) {
      update({ editing: { name: label, errorMessage: messageOf(error) } });
    }
  };
  const leave = (): void => {
    if (state.editing?.name === label && !state.editing.errorMessage) update({ editing: undefined });
  };
  return html`<input aria-label=${label} type=${type ?? "text"} step=${type ? 1 : nothing} placeholder=${placeholder ?? nothing}
    aria-invalid=${Boolean(editing?.errorMessage)} spellcheck="false" autocapitalize="off"
    .value=${editing ? noChange : live(value)} @focus=${begin} @input=${begin} @change=${finish} @blur=${leave} />`;
}

/** Returns the error message of the field being edited, if its label begins with `start`. */
export function errorInField({ state }: View, start: string): string | undefined {
  return state.editing?.name.startsWith(start) ? state.editing.errorMessage : undefined;
}

export function renderFieldError(errorMessage: string | undefined): TemplateResult | typeof nothing {
  return errorMessage ? html`<p class="error-text" role="alert">${prose(errorMessage)}</p>` : nothing;
}

export function renderPager(
  first: number,
  total: number,
  go: (first: number) => void,
): TemplateResult | typeof nothing {
  if (first === 0 && total <= PAGE_ROWS) return nothing;
  const end = Math.min(first + PAGE_ROWS, total);
  return html`
    <p class="pager">
      <button class="small" ?disabled=${first === 0} @click=${() => go(Math.max(0, first - PAGE_ROWS))}>Previous</button>
      ${first + 1} to ${end} of ${total}
      ${total > PAGE_ROWS * 10 ? html`<input type="number" aria-label="Go to position" placeholder="Go to" min="1" max=${total} @change=${(event: Event) => go(Math.max(0, Math.min(Math.floor(Number(typedValue(event))), total) - 1))} />` : nothing}
      <button class="small" ?disabled=${end === total} @click=${() => go(end)}>Next</button>
    </p>
  `;
}
