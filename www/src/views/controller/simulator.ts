// The controls around a card's editor and panels: the tabs of its files, and the clock with its buttons.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { ProjectFile } from "../../../generated/goto10.js";
import { finishRecording } from "../../workbench/file-edits";
import { errorInField, renderField, renderFieldError } from "../fields";
import { icon } from "../icons";
import { typedValue } from "../view";
import { renderBridgeButton } from "./bridge";
import { renderTerminals, withCard } from "./parts";

const SPEEDS: [times: number | undefined, label: string][] = [
  [1, "Real time"],
  [10, "10×"],
  [60, "A minute a second"],
  [600, "10 minutes a second"],
  [3600, "An hour a second"],
  [undefined, "As fast as possible"],
];
const START = "Date and time at reset";

export const renderFileTabs = withCard("", ({ bench, update }, card) => {
  const renderTab = ({ name, role }: ProjectFile): TemplateResult | typeof nothing => {
    const hasError = bench.problems.some(({ file, severity }) => file === name && severity === "error");
    // A table has a panel of its own, so it takes a tab only while it is being edited as text.
    if ((role === "tags" || role === "scenario") && name !== card.file) return nothing;
    const marked = hasError
      ? html`<span class="dot is-error"><span class="unseen">has errors</span></span>`
      : nothing;
    return html`<button aria-current=${name === card.file} @click=${() => bench.showFile(name)}>${name}${marked}</button>`;
  };
  const openExport = (): void => {
    bench.refresh();
    update({ dialog: "export", forcesExport: false });
  };
  return html`
    <div class="file-bar">
      <nav aria-label="Files of the project">${card.controller.files().map(renderTab)}</nav>
      <button class="quiet" aria-haspopup="dialog" title="Check the card, and download what goes on the device" @click=${openExport}>${icon("download")}Export</button>
    </div>
  `;
});

export const renderSimulator = withCard("", (view, { controller, hasRun }) => {
  const { bench, session, notices, state, update } = view;
  const { clock, elapsed, start, speed, needsReset: isEdited } = controller.status();
  // Starting the clock loads the scripts anyway.
  const needsReset = isEdited && hasRun;
  const pickSpeed = (event: Event): void => controller.setSpeed(Number(typedValue(event)) || undefined);
  const setStart = (text: string): void => {
    controller.setStart(text);
    bench.changed();
  };
  const skip = (event: Event): void => {
    event.preventDefault();
    notices.attempt(() => controller.skip(state.skip));
  };
  const reset = (): void => {
    finishRecording(view);
    controller.reset();
  };
  return html`
    <div class="simulator">
      <div class="clock">
        <span class="time" role="timer" aria-label="The controller's clock">${clock.slice(0, -4)}<small>${clock.slice(-4)}</small></span>
        <span class="elapsed">${elapsed} since reset</span>
        ${renderBridgeButton(view)}
        <button class="small ${needsReset ? "is-due" : ""}" title="Load the scripts, restart the clock and return the registers to their presets" @click=${reset}>
          ${needsReset ? "Edited: reset to load" : "Reset"}
        </button>
      </div>
      <div class="terminals">
        ${renderTerminals(view, session.machine.registerPanel(0, 0))}
        <div class="pacing">
          <select aria-label="Speed" @change=${pickSpeed}>
            ${SPEEDS.map(([times, label]) => html`<option value=${times ?? 0} .selected=${live(times === speed)}>${label}</option>`)}
          </select>
          <form @submit=${skip}>
            <button class="small" title="Run this much simulated time as fast as possible">Run for</button>
            <input aria-label="Time to run for" autocapitalize="off" .value=${live(state.skip)} @input=${(event: Event) => update({ skip: typedValue(event) })} />
          </form>
          <label>Starts at ${renderField(view, { label: START, type: "datetime-local", value: start, commit: setStart })}</label>
        </div>
      </div>
      ${renderFieldError(errorInField(view, START))}
    </div>
  `;
});
