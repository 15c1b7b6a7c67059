// The RBase panel: the watch list and what the scripts use, or any stretch of addresses.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { RegisterRow } from "../../../generated/goto10.js";
import { errorInField, PAGE_ROWS, renderField, renderFieldError, renderPager } from "../fields";
import { icon } from "../icons";
import { typedValue, type View } from "../view";
import { flashOn, renderLineLink, renderStar, renderTerminals, renderValue } from "./parts";

const FIND = "Go to address";

export function renderRegisters(view: View): TemplateResult {
  const { session, card, state, update } = view;
  const { machine } = session;
  const inUse = machine.registerPanel(state.firstRegister, PAGE_ROWS);
  if (state.firstRegister > 0 && inUse.rows.length === 0) queueMicrotask(() => update({ firstRegister: 0 }));
  const mode = (label: string, isBrowsing: boolean): TemplateResult =>
    html`<button class="small" aria-pressed=${state.isBrowsing === isBrowsing} @click=${() => update({ isBrowsing })}>${label}</button>`;
  const list = inUse.total
    ? html`${renderTable(view, inUse.rows)} ${renderPager(state.firstRegister, inUse.total, (firstRegister) => update({ firstRegister }))}`
    : html`<p class="empty">Registers that a script reads or writes appear here. Browse finds any other.</p>`;
  return html`
    ${card ? nothing : html`<div class="terminals">${renderTerminals(view, inUse)} ${renderScriptActions(view)}</div>`}
    <div class="panel-bar">
      <div class="segments">${mode("In use", false)}${mode("Browse", true)}</div>
      ${state.isBrowsing ? renderFinder(view) : nothing}
    </div>
    ${renderFieldError(errorInField(view, FIND))}
    ${state.isBrowsing ? renderBrowser(view) : list}
  `;
}

function renderScriptActions({ bench, session, runner, update }: View): TemplateResult {
  const reset = (): void => {
    session.machine.resetRegisters();
    update({ editing: undefined });
    bench.changed();
  };
  const toggleScan = (): void => {
    runner.scanning = !runner.scanning;
    if (runner.scanning && !runner.isActive) bench.run(false);
  };
  return html`
    <div class="actions">
      <label title="Repeat the script ten times a second, so that it answers every change">
        <input type="checkbox" .checked=${live(runner.scanning)} @change=${toggleScan} />Scan
      </label>
      <button class="small" title="Set every register to 0" @click=${reset}>Reset</button>
    </div>
  `;
}

function renderFinder(view: View): TemplateResult {
  const { wasm } = view.session;
  const [type, address] = view.state.browsed ?? wasm.firstBrowsed();
  const go = (text: string, asType: number): void =>
    view.update({ browsed: wasm.findRegister(view.card?.controller.tagged(text) ?? text, asType) });
  return html`
    <select aria-label="Area and type" @change=${(event: Event) => go(String(address), Number(typedValue(event)))}>
      ${wasm.registerTypes().map(([number, name, area]) => html`<option value=${number} .selected=${live(number === type)}>${area}: ${name}</option>`)}
    </select>
    ${renderField(view, { label: FIND, placeholder: "Go to 4:03001", value: "", commit: (text) => text && go(text, type) })}
  `;
}

function renderBrowser(view: View): TemplateResult {
  const { machine, wasm } = view.session;
  const [type, address] = view.state.browsed ?? wasm.firstBrowsed();
  const { rows, total } = machine.browseRegisters(type, address, PAGE_ROWS);
  const width = wasm.registerTypes().find(([number]) => number === type)?.[3] ?? 1;
  const next = address + rows.length * width;
  const go = (to: number): void => view.update({ browsed: [type, to] });
  return html`
    ${renderTable(view, rows)}
    <p class="pager">
      <button class="small" ?disabled=${address === 1} @click=${() => go(Math.max(1, address - PAGE_ROWS * width))}>Previous</button>
      ${address} to ${next - 1} of ${total}
      <button class="small" ?disabled=${next + width - 1 > total} @click=${() => go(next)}>Next</button>
    </p>
  `;
}

function renderTable(view: View, rows: RegisterRow[]): TemplateResult {
  return html`
    <table class="registers">
      <thead>
        <tr>
          <th scope="col"><span class="unseen">Watched</span></th>
          <th scope="col">Register</th>
          <th scope="col">Type</th>
          <th scope="col">Value</th>
          <th scope="col" class="wide" title="The 16-bit words that are stored, in address order">Words</th>
          <th scope="col" class="wide" title="Modbus counts from 0">Wire</th>
          <th scope="col" class="wide">Written by</th>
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

export function renderWriter(view: View, { writer, writtenAt }: RegisterRow): TemplateResult | string {
  return writtenAt ? renderLineLink(view, ...writtenAt, writer) : writer;
}

function renderRow(view: View, row: RegisterRow): TemplateResult {
  const label = row.isBit ? row.reference : `${row.reference} ${row.typeName}`;
  const errorMessage = view.state.dialog ? undefined : errorInField(view, label);
  const open = (): void => view.update({ dialog: "register", shown: row.name, editing: undefined });
  return html`
    <tr>
      <td>${renderStar(view, row, "Watch")}</td>
      <th scope="row">
        <button class="link-like" aria-haspopup="dialog" title="Name it, see it as other types, force it or drive it" @click=${open}>${row.reference}</button>
        <span class="register-name">${row.label?.name}</span>
      </th>
      <td>${row.typeName} <span class="soft">${row.typeNumber}</span></td>
      <td ${flashOn(row.name, row.value)}>
        <span class="reading">${renderValue(view, row, label)}<span class="soft">${row.label?.unit}</span>${row.isHeld ? icon("lock") : nothing}</span>
      </td>
      <td class="soft wide">${row.isBit ? "" : row.words.join(", ")}</td>
      <td class="soft wide">${row.wireOffset}</td>
      <td class="soft wide">${renderWriter(view, row)}</td>
    </tr>
    ${errorMessage ? html`<tr><td colspan="7">${renderFieldError(errorMessage)}</td></tr>` : nothing}
  `;
}
