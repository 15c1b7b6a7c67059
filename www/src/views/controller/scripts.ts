// The schedule as a table and the plant's scripts, with how each script has been doing.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { PlantRow, SlotRow } from "../../../generated/goto10.js";
import { prose } from "../../markup/prose";
import type { OpenCard } from "../../session/card";
import { editCard } from "../../workbench/file-edits";
import { errorInField, renderField, renderFieldError } from "../fields";
import { icon } from "../icons";
import { typedValue, type View } from "../view";
import { renderLineLink, withCard } from "./parts";

export const renderScripts = withCard(
  "Scripts can run on a schedule, as they do on the controller.",
  (view, card) => {
    const slots = card.controller.slots();
    const add = (): void => {
      const name = view.notices.attempt(() => card.controller.addScript());
      if (name) editCard(view, name);
    };
    const table = html`
    <table class="schedule">
      <thead><tr><th scope="col">Slot</th>${slots[0]?.values.map(([key]) => html`<th scope="col">${key}</th>`)}<th scope="col"><span class="unseen">Delete</span></th></tr></thead>
      ${slots.map((slot) => renderSlot(view, card, slot))}
    </table>
  `;
    return html`
    ${slots.length ? table : html`<p class="empty">Nothing is scheduled yet.</p>`}
    <p class="add-files">
      <button class="small" @click=${add}>Add script</button>
      <span class="soft">${card.controller.scheduleAdvice()}</span>
    </p>
    ${renderPlant(view, card)}
  `;
  },
);

function renderPlant(view: View, card: OpenCard): TemplateResult {
  const { controller } = card;
  const add = (event: Event): void => editCard(view, controller.addPlantScript(Number(typedValue(event))));
  const renderScript = (script: PlantRow, position: number): TemplateResult => {
    const { file, stem } = script;
    const label = `Plant script ${position + 1} name`;
    const commit = (text: string): void => {
      const renamed = controller.renameFile(file, text);
      editCard(view, card.file === file ? renamed : undefined);
    };
    return html`<li>
      ${renderField(view, { label, value: stem, commit })}
      <div class="runs">${renderFieldError(errorInField(view, label))} ${renderRuns(view, script)}</div>
      ${renderDelete(view, card, file)}
    </li>`;
  };
  return html`
    <section class="plant" aria-label="Plant">
      <div class="panel-bar">
        <b>Plant</b>
        <select aria-label="Add a plant script" .value=${live("")} @change=${add}>
          <option value="">Add a plant script…</option>
          ${controller.starters().map((title, position) => html`<option value=${position}>${title}</option>`)}
        </select>
        <span class="soft">It stands in for the machinery, and never goes to the device.</span>
      </div>
      <ul>${controller.plant().map(renderScript)}</ul>
    </section>
  `;
}

function renderDelete(view: View, { controller }: OpenCard, file: string): TemplateResult {
  const remove = (): void =>
    editCard(view, undefined, `${file} has been deleted.`, () => controller.removeFile(file));
  return html`<button class="quiet" aria-label="Delete ${file}" title="Delete the script" @click=${remove}>${icon("close")}</button>`;
}

function renderSlot(view: View, card: OpenCard, slot: SlotRow): TemplateResult {
  const { number, values, file } = slot;
  const renderCell = ([key, value]: [string, string]): TemplateResult => {
    const commit = (text: string): void => {
      card.controller.setSlot(number, key, text);
      editCard(view);
    };
    return html`<td>${renderField(view, { label: `Slot ${number} ${key}`, value, commit })}</td>`;
  };
  return html`
    <tbody>
      <tr>
        <th scope="row">${number}</th>
        ${values.map(renderCell)}
        <td>${file ? renderDelete(view, card, file) : nothing}</td>
      </tr>
      <tr>
        <td></td>
        <td colspan="5" class="runs">${renderFieldError(errorInField(view, `Slot ${number} `))} ${renderRuns(view, slot)}</td>
      </tr>
    </tbody>
  `;
}

function renderRuns(view: View, { plan, runs, file }: SlotRow | PlantRow): TemplateResult {
  const fact = (name: string, value: string | number | undefined): TemplateResult =>
    html`<span>${name} <b>${value?.toLocaleString("en") ?? "–"}</b></span> `;
  if (!runs)
    return html`<span>${plan}</span> ${file || plan === "off" ? nothing : html`<span class="error-text">Its file is missing.</span>`}`;
  const { count, failures, last, next, mostStatements, lastError: error } = runs;
  const place =
    error && `${error.clock.slice(0, -4)}${error.line === undefined ? "" : `, line ${error.line}`}`;
  return html`
    <span>${plan}</span> ${fact("Runs", count)} ${fact("Last", last)} ${fact("Next", next)} ${fact("Most statements", mostStatements)}
    ${error ? html`<p class="error-text">Failed runs: ${failures.toLocaleString("en")}. Last at ${renderLineLink(view, error.file, error.line, place ?? "")}: ${prose(error.text)}</p>` : nothing}
  `;
}
