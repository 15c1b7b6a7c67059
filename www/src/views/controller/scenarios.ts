// The Scenarios panel: the list of a project's scenarios, and the buttons that run and make them.

import { html, nothing, type TemplateResult } from "lit";
import type { ScenarioSummary } from "../../../generated/goto10.js";
import { editCard } from "../../workbench/file-edits";
import { openPicked, picked } from "../../workbench/opening";
import { renderPicker } from "../picker";
import { counted, withCard } from "./parts";
import { renderScenario } from "./scenario";
import { renderQuality } from "./test-quality";

/** Sums a scenario up in a few words. `hasErrors` says whether the rest of the project has any. */
function renderVerdict(summary: ScenarioSummary, hasErrors: boolean): TemplateResult {
  const { error, checks, passed, failed, faults, isFinished, isStale } = summary;
  if (error) return html`<span class="verdict is-error">Cannot run</span>`;
  if (!isFinished && passed + failed === 0) return html`<span class="soft">Not run</span>`;
  const tally = failed
    ? `${failed} failed and ${passed} passed, of ${checks}`
    : `${passed} of ${checks} passed`;
  const caveats: [applies: boolean, text: string][] = [
    [isStale, ", before your edits"],
    [!isFinished, " so far"],
    [checks === 0, ", so it checks nothing"],
    [failed > 0, ""],
    [faults.length > 0, `, but with ${counted(faults.length, "fault")}`],
    [hasErrors, ", but the project has errors"],
  ];
  const caveat = caveats.find(([applies]) => applies)?.[1] ?? "";
  const severity = failed || (caveat && isFinished) ? "error" : caveat ? "warning" : "pass";
  return html`<span class="verdict is-${severity}">${tally}${caveat}</span>`;
}

export const renderScenarios = withCard(
  "A scenario sets inputs and checks outputs, at the times that you choose.",
  (view, card) => {
    const { bench, update } = view;
    const { controller } = card;
    if (controller.status().recorded !== undefined)
      return html`<p class="empty">The recording will appear here once you finish it.</p>`;
    const all = controller.scenarios();
    const chosen = all.find(({ name }) => name === card.scenario) ?? all[0];
    const hasErrors = bench.problems.some(
      ({ severity, file }) => severity === "error" && all.every(({ name }) => name !== file),
    );
    const record = (): void => {
      bench.tab = controller.tiles().length ? "panel" : "registers";
      controller.record();
    };
    const test = async (mutates: boolean): Promise<void> => {
      await card.test(mutates, () => bench.refresh());
      if (card.freed.aborted) return;
      const failing = controller.scenarios().filter(({ failed, faults }) => failed + faults.length > 0);
      if (failing.every(({ name }) => name !== card.scenario))
        card.scenario = failing[0]?.name ?? card.scenario;
      update({ firstResult: 0, showsFailuresOnly: false });
    };
    const cancel = (): void => {
      card.cancelTests();
      update({});
    };
    const renderItem = (summary: ScenarioSummary): TemplateResult => {
      const choose = (): void => {
        card.scenario = summary.name;
        update({ firstResult: 0, showsFailuresOnly: false });
      };
      return html`<li><button class="link-like" aria-current=${summary === chosen} @click=${choose}>${summary.stem}</button><span role="status">${renderVerdict(summary, hasErrors)}</span></li>`;
    };
    const runButtons = card.isTesting
      ? html`<button class="small" @click=${cancel}>Stop testing</button>`
      : html`<button class="small" ?disabled=${!chosen} title="Run every scenario, and measure their coverage" @click=${() => test(false)}>Run all</button>
          <button class="small" ?disabled=${!chosen} title="Make small mistakes in the scripts, and list those that no scenario notices" @click=${() => test(true)}>Test the tests</button>`;
    return html`
      <div class="panel-bar">
        ${runButtons}
        <span class="gap"></span>
        <button class="small" @click=${record}>Record</button>
        <button class="small" @click=${() => editCard(view, controller.addScenario())}>Add scenario</button>
        ${renderPicker("Import", "small", (files) => openPicked(view, picked(files)))}
      </div>
      ${chosen ? html`<ul class="scenario-list" aria-label="Scenarios">${all.map(renderItem)}</ul>` : nothing}
      ${renderQuality(view, card)}
      ${chosen ? renderScenario(view, card, chosen) : html`<p class="empty">There is no scenario yet. Record one by working the switches, add one and write it, or import a CSV file or an .xlsx workbook.</p>`}
    `;
  },
);
