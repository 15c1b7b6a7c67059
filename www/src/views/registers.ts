// The RBase panel: the unit's inputs and relays, and every register that the script touches.
// Invariant: a value that is being typed is never overwritten by the running script's.
import { html, noChange, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { RegisterRow } from "../../generated/goto10.js";
import { messageOf } from "../element/workbench";
import { typedValue, type View } from "./view";

const ROWS_PER_PAGE = 50;

export function renderRegisters(view: View): TemplateResult {
  const { bench, state, update } = view;
  const { session } = bench;
  let first = state.firstRegister;
  let panel = session.machine.registerPanel(first, ROWS_PER_PAGE);
  if (first > 0 && panel.rows.length === 0) {
    first = 0;
    panel = session.machine.registerPanel(first, ROWS_PER_PAGE);
  }
  const reset = (): void => {
    session.machine.resetRegisters();
    update({ editing: undefined });
    bench.changed();
  };
  const toggleScan = (): void => {
    session.scanning = !session.scanning;
    if (session.scanning && !session.isActive) bench.run(false);
  };
  return html`
    <div class="terminals">
      <fieldset>
        <legend>Inputs</legend>
        ${panel.inputs.map((row) => html`<label>${renderSwitch(view, row, `Input ${row.address}`)}${row.address}</label>`)}
      </fieldset>
      <fieldset>
        <legend>Relays</legend>
        ${panel.relays.map(renderLamp)}
      </fieldset>
      <div class="actions">
        <label title="Repeat the script ten times a second, so that it answers every change">
          <input type="checkbox" .checked=${live(session.scanning)} @change=${toggleScan} />Scan
        </label>
        <button class="small" title="Set every register to 0" @click=${reset}>Reset</button>
      </div>
    </div>
    ${panel.total ? renderTable(view, panel.rows) : html`<p class="empty">Registers that the script reads or writes appear here.</p>`}
    ${panel.total > ROWS_PER_PAGE ? renderPager(view, first, panel.total) : nothing}
  `;
}

function renderSwitch({ bench }: View, row: RegisterRow, label: string): TemplateResult {
  const flip = (): void => {
    bench.session.machine.setRegister(row.typeNumber, row.address, row.isOn ? 0 : 1);
    bench.changed();
  };
  return html`<button class="switch" role="switch" aria-label=${label} aria-checked=${row.isOn} @click=${flip}></button>`;
}

function renderLamp({ address, isOn }: RegisterRow): TemplateResult {
  const word = isOn ? "on" : "off";
  return html`
    <span class="relay" role="status" aria-label="Relay ${address}: ${word}">
      <span class="lamp is-${word}">${word}</span>${address}
    </span>
  `;
}

function renderTable(view: View, rows: RegisterRow[]): TemplateResult {
  return html`
    <table class="registers">
      <thead>
        <tr>
          <th scope="col">Register</th>
          <th scope="col">Type</th>
          <th scope="col">Value</th>
          <th scope="col" title="The 16-bit words that are stored, in address order">Words</th>
          <th scope="col" title="Modbus counts from 0">Wire</th>
          <th scope="col" class="use">Script</th>
        </tr>
      </thead>
      <tbody>${repeat(
        rows,
        (row) => row.name,
        (row) => renderRow(view, row),
      )}</tbody>
    </table>
  `;
}

function renderRow(view: View, row: RegisterRow): TemplateResult {
  const complaint = view.state.editing?.name === row.name && view.state.editing.complaint;
  return html`
    <tr>
      <th scope="row">${row.reference}</th>
      <td>${row.typeName} <span class="soft">${row.typeNumber}</span></td>
      <td>${row.isBit ? html`<span class="bit">${renderSwitch(view, row, row.reference)}${row.value}</span>` : renderField(view, row)}</td>
      <td class="soft">${row.isBit ? "" : row.words.join(", ")}</td>
      <td class="soft">${row.wireOffset}</td>
      <td class="soft use">${[row.reads && "reads", row.writes && "writes"].filter(Boolean).join(", ")}</td>
    </tr>
    ${complaint ? html`<tr><td class="complaint" colspan="6"><span role="alert">${complaint}</span></td></tr>` : nothing}
  `;
}

function renderField(
  { bench, state, update }: View,
  { name, reference, typeName, value }: RegisterRow,
): TemplateResult {
  const editing = state.editing?.name === name ? state.editing : undefined;
  const begin = (): void => update({ editing: { name } });
  const commit = (event: Event): void => {
    try {
      bench.session.machine.editRegister(name, typedValue(event));
      update({ editing: undefined });
      bench.changed();
    } catch (error) {
      update({ editing: { name, complaint: messageOf(error) } });
    }
  };
  const leave = (): void => {
    if (state.editing?.name === name && !state.editing.complaint) update({ editing: undefined });
  };
  return html`<input aria-label="${reference} ${typeName}" aria-invalid=${Boolean(editing?.complaint)} spellcheck="false"
    .value=${editing ? noChange : live(value)} @focus=${begin} @input=${begin} @change=${commit} @blur=${leave} />`;
}

function renderPager({ update }: View, first: number, total: number): TemplateResult {
  const end = Math.min(first + ROWS_PER_PAGE, total);
  return html`
    <p class="pager">
      <button class="small" ?disabled=${first === 0} @click=${() => update({ firstRegister: first - ROWS_PER_PAGE })}>Previous</button>
      ${first + 1} to ${end} of ${total}
      <button class="small" ?disabled=${end === total} @click=${() => update({ firstRegister: end })}>Next</button>
    </p>
  `;
}
