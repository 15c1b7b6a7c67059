// The Export dialog: the card's problems, what goes on the SD card, and what stays with the project.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { download } from "../../download";
import { prose } from "../../markup/prose";
import type { FileProblem } from "../../session/open-project";
import { icon } from "../icons";
import { closeDialog } from "../view";
import { counted, withCard } from "./parts";

const MOST_PROBLEMS = 8;

function renderList(heading: string, items: (TemplateResult | string)[]): TemplateResult | typeof nothing {
  if (items.length === 0) return nothing;
  return html`<section aria-label=${heading}><h3>${heading}</h3><ul>${items.map((item) => html`<li>${item}</li>`)}</ul></section>`;
}

export const renderExport = withCard("", ({ bench, session, notices, state, update }, { controller }) => {
  const { goes, changes, stays, checked, errors, name } = controller.exportPlan(session.name);
  const problems = bench.problems
    .filter(({ file }) => file && checked.includes(file))
    .toSorted((a, b) => a.severity.localeCompare(b.severity));
  const renderProblem = (problem: FileProblem): TemplateResult => {
    const reveal = (event: Event): void => {
      closeDialog(event);
      bench.reveal(problem);
    };
    return html`<li class="is-${problem.severity}">
      <button class="place" @click=${reveal}><span class="unseen">${problem.severity}:</span> ${problem.file} ${problem.line}</button>
      <div>${prose(problem.message)}</div>
    </li>`;
  };
  const save = (event: Event): void => {
    notices.attempt(() => download(name, Uint8Array.from(controller.exportZip(state.forcesExport))));
    closeDialog(event);
  };
  const warnings = problems.length ? `, and ${counted(problems.length, "warning")}` : "";
  const verdict = errors
    ? html`<p class="verdict is-error" role="alert">The card has ${counted(errors, "error")}, so it would not run as written.</p>`
    : html`<p class="verdict is-${warnings ? "warning" : "pass"}">The card has no errors${warnings}.</p>`;
  const files = (paths: string[]): TemplateResult[] => paths.map((path) => html`<code>${path}</code>`);
  return html`
    <div class="export">
      ${verdict}
      ${problems.length ? html`<ul class="problems">${problems.slice(0, MOST_PROBLEMS).map(renderProblem)}</ul>` : nothing}
      ${problems.length > MOST_PROBLEMS ? html`<p class="soft">Problems lists ${problems.length - MOST_PROBLEMS} more.</p>` : nothing}
      <div class="sides">
        ${renderList("Goes to the device", files(goes))}
        ${renderList("Stays with the project", [...files(stays), "Presets, forces, signals and the panel"])}
      </div>
      ${renderList(
        "Changed for the device",
        changes.map((change) => html`${prose(change)}`),
      )}
      <p class="soft">Unpack <code>${name}</code> at the top of the SD card, and reset the controller.</p>
      <div class="actions">
        <button class="main" ?disabled=${errors > 0 && !state.forcesExport} @click=${save}>${icon("download")}Download zip</button>
        ${errors ? html`<label><input type="checkbox" .checked=${live(state.forcesExport)} @change=${() => update({ forcesExport: !state.forcesExport })} />Export it with its errors</label>` : nothing}
      </div>
    </div>
  `;
});
