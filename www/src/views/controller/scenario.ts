// One scenario: its rows with their results, and the way from a failure to the instant at which it happened.

import { html, nothing, type TemplateResult } from "lit";
import type { Failure, ScenarioRow, ScenarioSummary } from "../../../generated/goto10.js";
import { download } from "../../download";
import { sentence } from "../../errors";
import { prose } from "../../markup/prose";
import type { OpenCard } from "../../session/card";
import { fileTitle } from "../../session/projects";
import { editCard } from "../../workbench/file-edits";
import { errorInField, PAGE_ROWS, renderField, renderFieldError, renderPager } from "../fields";
import type { View } from "../view";
import { renderLineLink } from "./parts";

const NAME = "Scenario name";
const HEADINGS = ["Row", "Time", "Action", "Value", "Actual", "Result"];
const MOST_FAULTS = 10;

export function renderScenario(view: View, card: OpenCard, summary: ScenarioSummary): TemplateResult {
  const { bench, notices, state, update } = view;
  const [{ controller }, { name, stem, error, isReadable, failed, faults }] = [card, summary];
  const [rows, total] = controller.scenarioRows(name, state.firstResult, PAGE_ROWS, state.showsFailuresOnly);
  if (state.firstResult > 0 && rows.length === 0) queueMicrotask(() => update({ firstResult: 0 }));
  const run = (): void => {
    update({ firstResult: 0, showsFailuresOnly: false });
    notices.attempt(() => controller.runScenario(name));
  };
  const rename = (text: string): void => {
    card.scenario = controller.renameFile(name, text);
    editCard(view, card.file === name ? card.scenario : undefined);
  };
  const remove = (): void =>
    editCard(view, undefined, isReadable ? `${stem} has been deleted.` : undefined, () =>
      controller.removeFile(name),
    );
  const table = html`
    <table class="results-table">
      <thead><tr>${HEADINGS.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => renderRow(view, card, name, row))}</tbody>
    </table>
    ${renderPager(state.firstResult, total, (firstResult) => update({ firstResult }))}
  `;
  return html`
    <div class="panel-bar">
      ${
        isReadable
          ? html`${renderField(view, { label: NAME, value: stem, commit: rename })}
              <button class="small" ?disabled=${Boolean(error)} title="It starts with every register at 0, and without presets, forces or signals" @click=${run}>Run scenario</button>
              <button class="small" @click=${() => bench.showFile(name)}>Edit</button>
              <button class="small" @click=${() => download(fileTitle(name), `\ufeff${controller.text(name)}`)}>Download CSV</button>`
          : nothing
      }
      <button class="small" @click=${remove}>Delete</button>
      ${failed || state.showsFailuresOnly ? html`<label><input type="checkbox" .checked=${state.showsFailuresOnly} @change=${() => update({ showsFailuresOnly: !state.showsFailuresOnly, firstResult: 0 })} />Failures only</label>` : nothing}
    </div>
    ${renderFieldError(errorInField(view, NAME))}
    ${[error ?? [], faults.slice(0, MOST_FAULTS)].flat().map((text) => html`<p class="error-text">${prose(sentence(text))}</p>`)}
    ${error ? nothing : table}
  `;
}

function renderRow(view: View, card: OpenCard, name: string, row: ScenarioRow): TemplateResult {
  const { time, action, register, wanted, actual, passed, failure } = row;
  return html`
    <tr class=${failure ? "has-failed" : ""}>
      <th scope="row"><button class="link-like" title="Go to this row" @click=${() => view.bench.revealRow(name, row.row)}>${row.row}</button></th>
      <td>${time}</td>
      <td class="action">${action} ${register}</td>
      <td>${wanted}</td>
      <td>${actual}</td>
      <td class="verdict is-${passed ? "pass" : "error"}">${passed === undefined ? "" : passed ? "pass" : "FAIL"}</td>
    </tr>
    ${failure ? renderFailure(view, card, name, failure) : nothing}
  `;
}

function renderFailure(view: View, { controller }: OpenCard, name: string, failure: Failure): TemplateResult {
  const { bench, session, notices, update } = view;
  const { text, time, register, writtenAt } = failure;
  const runThere = (): void => {
    notices.attempt(() => session.machine.watchRegister(register));
    notices.attempt(() => controller.runScenario(name, time));
    if (writtenAt) bench.revealLine(...writtenAt);
    bench.tab = "trends";
    update({ zoom: undefined, cursor: undefined, markedTrend: register });
  };
  return html`
    <tr class="has-failed failure">
      <td colspan=${HEADINGS.length}>
        <p>${sentence(text)}.</p>
        <button class="small" title="Run the scenario to this instant, and show the trend" @click=${runThere}>Run to here</button>
        ${writtenAt ? renderLineLink(view, ...writtenAt, writtenAt.join(" line ")) : nothing}
      </td>
    </tr>
  `;
}
