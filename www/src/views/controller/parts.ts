// The pieces that the controller's panels share.
// Invariant: a value that is being typed is never overwritten by the running script's.

import { type ElementPart, html, noChange, nothing, type TemplateResult } from "lit";
import { Directive, directive } from "lit/directive.js";
import { live } from "lit/directives/live.js";
import type { RegisterPanel, RegisterRow } from "../../../generated/goto10.js";
import type { OpenCard } from "../../element/card";
import { messageOf } from "../../errors";
import { typedValue, type View } from "../view";

export const PAGE_ROWS = 50;
const FLASH_TIME = 900;

/** Tints an element for a moment whenever a value changes. */
export const flashOn = directive(
  class extends Directive {
    #last: [identity: string, value: string] | undefined;
    #flash: Animation | undefined;

    render(_identity: string, _value: string): unknown {
      return noChange;
    }

    override update({ element }: ElementPart, now: [string, string]): unknown {
      if (this.#last?.[0] === now[0] && this.#last[1] !== now[1]) {
        this.#flash?.cancel();
        this.#flash = element.animate([{ backgroundColor: "var(--warning-wash)", offset: 0 }], FLASH_TIME);
      }
      this.#last = now;
      return noChange;
    }
  },
);

interface Field {
  /** It also tells this field from the others. */
  label: string;
  value: string;
  /** What it throws is shown by `renderComplaint`. */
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
      update({ editing: { name: label, complaint: messageOf(error) } });
    }
  };
  const leave = (): void => {
    if (state.editing?.name === label && !state.editing.complaint) update({ editing: undefined });
  };
  return html`<input aria-label=${label} type=${type ?? "text"} step=${type ? 1 : nothing} placeholder=${placeholder ?? nothing}
    aria-invalid=${Boolean(editing?.complaint)} spellcheck="false" autocapitalize="off"
    .value=${editing ? noChange : live(value)} @focus=${begin} @input=${begin} @change=${finish} @blur=${leave} />`;
}

/** What is wrong in a field whose label starts like this. */
export function complaintAbout({ state }: View, start: string): string | undefined {
  return state.editing?.name.startsWith(start) ? state.editing.complaint : undefined;
}

export function renderComplaint(complaint: string | undefined): TemplateResult | typeof nothing {
  return complaint ? html`<p class="complaint" role="alert">${complaint}</p>` : nothing;
}

export function renderValue(view: View, row: RegisterRow, label: string): TemplateResult {
  const { bench } = view;
  if (row.isBit) return html`<span class="bit">${renderSwitch(view, row, label)}${row.value}</span>`;
  const commit = (text: string): void => {
    bench.session.machine.editRegister(row.name, text);
    bench.edited();
  };
  return renderField(view, { label, value: row.value, commit });
}

function renderSwitch({ bench }: View, row: RegisterRow, label: string): TemplateResult {
  const flip = (): void => {
    bench.attempt(() => bench.session.machine.editRegister(row.name, row.isOn ? "0" : "1"));
    bench.edited();
  };
  return html`<button class="switch" role="switch" aria-label=${label} aria-checked=${row.isOn} @click=${flip}></button>`;
}

/** The inputs and relays on the unit itself. */
export function renderTerminals(view: View, { inputs, relays }: RegisterPanel): TemplateResult {
  const renderLamp = ({ address, isOn }: RegisterRow): TemplateResult => {
    const word = isOn ? "on" : "off";
    return html`<span class="relay" role="status" aria-label="Relay ${address}: ${word}"><span class="lamp is-${word}">${word}</span>${address}</span>`;
  };
  return html`
    <fieldset>
      <legend>Inputs</legend>
      ${inputs.map((row) => html`<label title=${row.watch?.name || nothing}>${renderSwitch(view, row, `Input ${row.address}`)}${row.address}</label>`)}
    </fieldset>
    <fieldset><legend>Relays</legend>${relays.map(renderLamp)}</fieldset>
  `;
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
      <button class="small" ?disabled=${end === total} @click=${() => go(end)}>Next</button>
    </p>
  `;
}

export function renderLineLink(
  { bench }: View,
  file: string,
  line: number | undefined,
  text: string,
): TemplateResult {
  return html`<button class="link-like" title="Go to this line" @click=${() => bench.revealLine(file, line)}>${text}</button>`;
}

/** A panel that needs a card. Without one, it offers to make one. */
export function withCard(
  about: string,
  render: (view: View, card: OpenCard) => TemplateResult,
): (view: View) => TemplateResult {
  return (view) => {
    const { bench } = view;
    if (bench.session.card) return render(view, bench.session.card);
    return html`
      <div class="empty">
        <p>${about} That needs a card: your scripts, and a SCRIPT.INI that says when each runs.</p>
        <p><button class="small" @click=${() => bench.putOnCard()}>Put this script on a card</button></p>
        <p>Or drop a card's folder or zip anywhere on the page.</p>
      </div>
    `;
  };
}
