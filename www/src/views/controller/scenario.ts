// Runs a scenario and shows each row's result, or records one.

import { html, nothing, type TemplateResult } from "lit";
import type { ScenarioResult, ScenarioRow } from "../../../generated/goto10.js";
import { download } from "../../download";
import type { OpenCard } from "../../session/card";
import { fileTitle } from "../../session/projects";
import { openPicked, picked } from "../../workbench/opening";
import { PAGE_ROWS, renderPager } from "../fields";
import { renderPicker } from "../picker";
import type { View } from "../view";
import { withCard } from "./parts";

export const renderScenario = withCard(
  "A scenario sets inputs and checks outputs, at the times that you choose.",
  (view, card) => {
    const { bench, notices, state, update } = view;
    const { controller, scenarioFile } = card;
    if (controller.status().recorded !== undefined)
      return html`<p class="empty">The recording will appear here once you finish it.</p>`;
    const text = controller.text(scenarioFile);
    const result = controller.scenarioResult(state.firstResult, PAGE_ROWS, state.showsFailuresOnly);
    const run = (): void => {
      update({ firstResult: 0, showsFailuresOnly: false });
      notices.attempt(() => controller.runScenario());
    };
    const record = (): void => {
      bench.tab = "registers";
      controller.record();
    };
    const lacking = text.trim()
      ? "The scenario has a mistake in it. Problems says where."
      : "There is no scenario yet. Record one by working the switches and registers, open a CSV file, or write one in its tab.";
    return html`
    <div class="panel-bar">
      <button class="small" ?disabled=${!result} @click=${run}>Run scenario</button>
      <button class="small" @click=${record}>Record</button>
      ${renderPicker("Open CSV", "small", (files) => openPicked(view, picked(files)))}
      <button class="small" ?disabled=${!text.trim()} @click=${() => download(fileTitle(scenarioFile), text)}>Download CSV</button>
    </div>
    ${result ? renderResult(view, card, result) : html`<p class="empty">${lacking}</p>`}
  `;
  },
);

function renderResult(
  view: View,
  card: OpenCard,
  { rows, total, expectations, passed, failed, isFinished }: ScenarioResult,
): TemplateResult {
  const { bench, state, update } = view;
  if (state.firstResult > 0 && rows.length === 0) queueMicrotask(() => update({ firstResult: 0 }));
  const verdict = failed
    ? `${failed} failed and ${passed} passed, of ${expectations}`
    : `${passed} of ${expectations} passed`;
  const untried = "It starts with every register at 0, and without presets, forces or signals.";
  const { failures, needsReset } = card.controller.status();
  const hasErrors = failures > 0 || bench.problems.some(({ severity }) => severity === "error");
  const errorNote = failures ? ", but a script failed: see Log" : ", but the card has errors: see Problems";
  const caveat = needsReset ? ", before your edits: run it again" : isFinished && hasErrors ? errorNote : "";
  const renderRow = ({
    row,
    time,
    action,
    register,
    wanted,
    actual,
    passed,
  }: ScenarioRow): TemplateResult => html`
    <tr class=${passed === false ? "has-failed" : ""}>
      <th scope="row"><button class="link-like" title="Go to this row" @click=${() => bench.revealRow(card.scenarioFile, row)}>${row}</button></th>
      <td>${time}</td>
      <td class="action">${action} ${register}</td>
      <td>${wanted}</td>
      <td>${actual}</td>
      <td class="verdict is-${passed ? "pass" : "error"}">${passed === undefined ? "" : passed ? "pass" : "FAIL"}</td>
    </tr>
  `;
  return html`
    <div class="panel-bar">
      <span role="status" class=${isFinished || failed ? `verdict is-${failed || caveat ? "error" : "pass"}` : "soft"}>
        ${isFinished || passed + failed > 0 ? `${verdict}${isFinished ? caveat : " so far"}` : untried}
      </span>
      ${failed || state.showsFailuresOnly ? html`<label><input type="checkbox" .checked=${state.showsFailuresOnly} @change=${() => update({ showsFailuresOnly: !state.showsFailuresOnly, firstResult: 0 })} />Failures only</label>` : nothing}
    </div>
    <table class="results-table">
      <thead><tr>${["Row", "Time", "Action", "Value", "Actual", "Result"].map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
      <tbody>${rows.map(renderRow)}</tbody>
    </table>
    ${renderPager(state.firstResult, total, (firstResult) => update({ firstResult }))}
  `;
}
