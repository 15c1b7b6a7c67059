// The pieces that the controller's panels share.

import { type ElementPart, html, noChange, type TemplateResult } from "lit";
import { Directive, directive } from "lit/directive.js";
import type { RegisterPanel, RegisterRow } from "../../../generated/goto10.js";
import type { OpenCard } from "../../session/card";
import { putOnCard } from "../../workbench/file-edits";
import { renderField } from "../fields";
import { icon } from "../icons";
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

export function setRegister({ bench, session, notices }: View, { name }: RegisterRow, value: string): void {
  notices.attempt(() => session.machine.editRegister(name, value));
  bench.changed();
}

export function renderSwitch(view: View, row: RegisterRow, label: string): TemplateResult {
  const flip = (): void => setRegister(view, row, row.isOn ? "0" : "1");
  return html`<button class="switch" role="switch" aria-label=${label} aria-checked=${row.isOn} @click=${flip}></button>`;
}

export function renderLamp(isOn: boolean): TemplateResult {
  const word = isOn ? "on" : "off";
  return html`<span class="lamp is-${word}">${word}</span>`;
}

export function toggleWatch({ bench, session, notices }: View, { name, isWatched }: RegisterRow): void {
  notices.attempt(() =>
    isWatched ? session.machine.unwatchRegister(name) : session.machine.watchRegister(name),
  );
  bench.changed();
}

export function renderStar(view: View, row: RegisterRow, label: string): TemplateResult {
  return html`<button class="quiet star" aria-label=${label} aria-pressed=${row.isWatched} title="Chart it, and list it first"
    @click=${() => toggleWatch(view, row)}>${icon("star")}</button>`;
}

/** The inputs and relays on the unit itself, each with its name if it has one. */
export function renderTerminals(view: View, { inputs, relays }: RegisterPanel): TemplateResult {
  const title = (kind: string, { label, address }: RegisterRow): string =>
    `${label?.name ? `${label.name}, ` : ""}${kind} ${address}`;
  const caption = ({ label, address }: RegisterRow): TemplateResult | number =>
    label?.name ? html`<span class="terminal-name">${label.name}</span>` : address;
  const renderInput = (row: RegisterRow): TemplateResult =>
    html`<label title=${title("Input", row)}>${renderSwitch(view, row, title("Input", row))}${caption(row)}</label>`;
  const renderRelay = (row: RegisterRow): TemplateResult =>
    html`<span class="relay" role="status" title=${title("Relay", row)} aria-label="${title("Relay", row)}: ${row.isOn ? "on" : "off"}">${renderLamp(row.isOn)}${caption(row)}</span>`;
  return html`
    <fieldset><legend>Inputs</legend>${inputs.map(renderInput)}</fieldset>
    <fieldset><legend>Relays</legend>${relays.map(renderRelay)}</fieldset>
  `;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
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
