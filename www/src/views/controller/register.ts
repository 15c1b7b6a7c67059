// One register in full: its name, every reading of its bits, and what sets it.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { RegisterDetail, RegisterRow } from "../../../generated/goto10.js";
import { messageOf } from "../../errors";
import { editCard } from "../../workbench/file-edits";
import { errorInField, renderField, renderFieldError } from "../fields";
import { typedValue, type View } from "../view";
import { renderValue, toggleWatch } from "./parts";
import { renderWriter } from "./registers";

const SHAPES = { ramp: "Ramp", sine: "Sine", square: "Square", noise: "Noise" };
const TRIGGERS = { write: "Any write", change: "A change", condition: "A condition" };
const WORD_BITS = [...Array(16).keys()].reverse();

/** Runs an action, and shows any error inside the dialog, since the dialog covers the page's alerts. */
function attempt({ bench, update }: View, action: () => void): void {
  try {
    action();
    update({ editing: undefined });
    bench.changed();
  } catch (error) {
    update({ editing: { name: "", errorMessage: messageOf(error) } });
  }
}

export function renderRegister(view: View): TemplateResult {
  const detail = view.session.machine.registerDetail(view.state.shown);
  const { row } = detail;
  return html`
    <div class="register-detail">
      <p class="soft">
        Address ${row.address} in a script, and offset ${row.wireOffset} on the Modbus wire.
        ${row.writer ? html`Last written by: ${renderWriter(view, row)}` : "Nothing has written it since reset."}
      </p>
      ${renderNaming(view, row)} ${renderSource(view, detail)} ${renderWatchpoint(view, detail)} ${renderFieldError(errorInField(view, ""))}
      ${row.isBit ? nothing : html`${renderReadings(view, detail)} ${renderBits(view, detail.words)}`}
    </div>
  `;
}

function renderNaming(view: View, row: RegisterRow): TemplateResult {
  const { name = "", unit = "" } = row.label ?? {};
  const rename = (name: string, unit: string): void => {
    (view.card?.controller ?? view.session.machine).nameRegister(row.name, name.trim(), unit.trim());
    if (view.card) editCard(view);
    else view.bench.changed();
  };
  return html`
    <div class="fields">
      <label class="grows">Name ${renderField(view, { label: "Name", value: name, commit: (text) => rename(text, unit) })}</label>
      <label>Unit ${renderField(view, { label: "Unit", value: unit, commit: (text) => rename(name, text) })}</label>
      <label class="inline"><input type="checkbox" .checked=${live(row.isWatched)} @change=${() => toggleWatch(view, row)} />Watch</label>
    </div>
  `;
}

function renderWatchpoint(view: View, { row, watchpoint }: RegisterDetail): TemplateResult {
  const { trigger = "", condition = "" } = watchpoint ?? {};
  const set = (trigger: string, condition: string): void => {
    view.session.machine.setWatchpoint(
      row.name,
      trigger,
      condition || `${row.isBit ? "<>" : ">"}${row.value}`,
    );
    view.update({});
  };
  const details = html`
    <label>Pause at
      <select @change=${(event: Event) => set(typedValue(event), condition)}>
        ${Object.entries(TRIGGERS).map(([value, label]) => html`<option value=${value} .selected=${live(value === trigger)}>${label}</option>`)}
      </select>
    </label>
    ${trigger === "condition" ? html`<label>Becomes ${renderField(view, { label: "Condition", value: condition, placeholder: ">3 or 2..5", commit: (text) => set(trigger, text) })}</label>` : nothing}
  `;
  return html`
    <div class="fields">
      <label class="inline"><input type="checkbox" .checked=${live(Boolean(watchpoint))} @change=${() => set(watchpoint ? "" : "write", "")} />Pause when a script writes it</label>
      ${watchpoint ? details : nothing}
    </div>
  `;
}

function renderSource(view: View, { row, hold, preset }: RegisterDetail): TemplateResult {
  const { session, card } = view;
  const { machine } = session;
  const source = hold ? (hold.shape ?? "force") : "free";
  const signal = hold?.shape ? hold : { low: "0", high: row.isBit ? "1" : "100", period: "1m" };
  const drive = (shape: string, { low, high, period }: typeof signal): void =>
    machine.driveRegister(row.name, shape, low, high, period);
  const pick = (event: Event): void =>
    attempt(view, () => {
      const picked = typedValue(event);
      if (picked === "free") machine.releaseRegister(row.name);
      else if (picked === "force") machine.forceRegister(row.name);
      else drive(picked, signal);
    });
  const setting = (key: "low" | "high" | "period", label: string): TemplateResult => {
    const commit = (text: string): void => {
      drive(source, { ...signal, [key]: text });
      view.bench.changed();
    };
    return html`<label>${label} ${renderField(view, { label, value: signal[key], commit })}</label>`;
  };
  const keep = (isKept: boolean): void => attempt(view, () => machine.presetRegister(row.name, isKept));
  const sources = { free: "Scripts and you", force: "You alone (forced)", ...(card ? SHAPES : {}) };
  return html`
    <div class="fields">
      <label>Value ${renderValue(view, row, "Value")}</label>
      <label>Set by
        <select @change=${pick}>
          ${Object.entries(sources).map(([value, label]) => html`<option value=${value} .selected=${live(value === source)}>${label}</option>`)}
        </select>
      </label>
      ${hold?.shape ? [setting("low", "Low"), setting("high", "High"), setting("period", "Period")] : nothing}
    </div>
    ${
      card
        ? html`<p class="preset">
            After a reset it is ${preset ?? 0}.
            <button class="small" ?disabled=${row.value === (preset ?? "0")} @click=${() => keep(true)}>Preset to this value</button>
            ${preset ? html`<button class="small" @click=${() => keep(false)}>Clear preset</button>` : nothing}
          </p>`
        : html`<p class="soft">On a card, it can also be driven by a ramp, sine, square or noise signal.</p>`
    }
  `;
}

function renderReadings(view: View, { row, readings }: RegisterDetail): TemplateResult {
  const renderCell = (reading: RegisterRow): TemplateResult => html`
    <td>
      <span class="reading">
        ${renderValue(view, reading, `As ${reading.typeName}`)}
        <button class="small" aria-label="Show as type ${reading.typeNumber}, ${reading.typeName}" aria-pressed=${reading.name === row.name} title="Type ${reading.typeNumber}, ${reading.typeName}"
          @click=${() => view.update({ shown: reading.name })}>${reading.typeNumber}</button>
      </span>
    </td>
  `;
  return html`
    <h3>As each type</h3>
    <table class="readings">
      <thead><tr><th scope="col">Type</th><th scope="col">Low word first (LH)</th><th scope="col">High word first (HL)</th></tr></thead>
      <tbody>${readings.map(([kind, orders]) => (orders.length ? html`<tr><th scope="row">${kind}</th>${orders.map(renderCell)}${orders.length === 1 ? html`<td></td>` : nothing}</tr>` : nothing))}</tbody>
    </table>
  `;
}

function renderBits(view: View, words: RegisterRow[]): TemplateResult {
  const renderWord = ({ name, reference, words: [word = 0] }: RegisterRow): TemplateResult => {
    const flip = (bit: number): void =>
      attempt(view, () => view.session.machine.editRegister(name, String(word ^ (1 << bit))));
    const renderBit = (bit: number): TemplateResult =>
      html`<button aria-label="Bit ${bit} of ${reference}: ${(word >> bit) & 1}" title="Bit ${bit}" aria-pressed=${Boolean((word >> bit) & 1)} @click=${() => flip(bit)}>${(word >> bit) & 1}</button>`;
    return html`<div class="word"><code>${reference} = 0x${word.toString(16).toUpperCase().padStart(4, "0")}</code><span class="bits">${WORD_BITS.map(renderBit)}</span></div>`;
  };
  return html`<h3>As hex and bits</h3>${words.map(renderWord)}`;
}
