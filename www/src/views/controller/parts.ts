// The pieces that the controller's panels share.

import { type ElementPart, html, noChange, nothing, type TemplateResult } from "lit";
import { Directive, directive } from "lit/directive.js";
import type { RegisterPanel, RegisterRow } from "../../../generated/goto10.js";
import type { OpenCard } from "../../session/card";
import { putOnCard } from "../../workbench/file-edits";
import { renderField } from "../fields";
import type { View } from "../view";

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
      if (
        this.#last?.[0] === now[0] &&
        this.#last[1] !== now[1] &&
        !matchMedia("(prefers-reduced-motion)").matches
      ) {
        this.#flash?.cancel();
        this.#flash = element.animate([{ backgroundColor: "var(--warning-wash)", offset: 0 }], FLASH_TIME);
      }
      this.#last = now;
      return noChange;
    }
  },
);

export function renderValue(view: View, row: RegisterRow, label: string): TemplateResult {
  const { bench, session } = view;
  if (row.isBit) return html`<span class="bit">${renderSwitch(view, row, label)}${row.value}</span>`;
  const commit = (text: string): void => {
    session.machine.editRegister(row.name, text);
    bench.changed();
  };
  return renderField(view, { label, value: row.value, commit });
}

function renderSwitch({ bench, session, notices }: View, row: RegisterRow, label: string): TemplateResult {
  const flip = (): void => {
    notices.attempt(() => session.machine.editRegister(row.name, row.isOn ? "0" : "1"));
    bench.changed();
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
      ${inputs.map((row) => html`<label title=${row.label?.name || nothing}>${renderSwitch(view, row, `Input ${row.address}`)}${row.address}</label>`)}
    </fieldset>
    <fieldset><legend>Relays</legend>${relays.map(renderLamp)}</fieldset>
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

/** Wraps a panel that needs a card. If no card is open, the panel offers to make one. */
export function withCard(
  about: string,
  render: (view: View, card: OpenCard) => TemplateResult,
): (view: View) => TemplateResult {
  return (view) => {
    if (view.card) return render(view, view.card);
    return html`
      <div class="empty">
        <p>${about} That needs a card: your scripts, and a SCRIPT.INI that says when each runs.</p>
        <p><button class="small" @click=${() => putOnCard(view)}>Put this script on a card</button></p>
        <p>Or drop a card's folder or zip anywhere on the page.</p>
      </div>
    `;
  };
}
