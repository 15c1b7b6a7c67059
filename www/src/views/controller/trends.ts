// The watched registers over simulated time: a lane for each, with one zoom and one cursor for all.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { RegisterRow } from "../../../generated/goto10.js";
import { download } from "../../download";
import { chart } from "./chart";
import { withCard } from "./parts";

/** The time spans of an empty chart and of the closest zoom, in milliseconds. */
const FIRST_SPAN = 10_000;
const LEAST_SPAN = 20;
const MOST_LANES = 64;

export const renderTrends = withCard(
  "Trends chart registers over simulated time.",
  (view, { controller }) => {
    const { session, state, update } = view;
    const watched = session.machine.registerPanel(0, MOST_LANES).rows.filter(({ isWatched }) => isWatched);
    if (watched.length === 0)
      return html`<p class="empty">Star a register under Registers, and it is charted here.</p>`;
    const { now, start } = controller.status();
    const end = Math.max(now, FIRST_SPAN);
    const span = Math.min(state.zoom?.span ?? end, end);
    // A view that reaches the present follows it.
    const to = Math.min(state.zoom?.to ?? Math.max(now, span), end);
    const range: [number, number] = [Math.max(0, to - span), Math.max(to, span)];
    const zoomTo = (wanted: [number, number] | undefined): void => {
      const [from = 0, until = 0] = wanted ?? [];
      const span = Math.max(until - from, LEAST_SPAN);
      update({
        zoom:
          wanted && span < end ? { span, to: until >= now ? undefined : Math.max(until, span) } : undefined,
        cursor: undefined,
      });
    };
    const scale = (by: number): void => {
      const fixed = state.zoom?.to === undefined ? range[1] : range[0] + span / 2;
      zoomTo([fixed - (fixed - range[0]) * by, fixed + (range[1] - fixed) * by]);
    };
    const slide = (by: number): void => zoomTo([range[0] + span * by, range[1] + span * by]);
    const time = Math.max(0, Math.min(state.cursor ?? now, now));
    const nudge = (event: KeyboardEvent): void => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      update({ cursor: Math.max(range[0], Math.min(time + (step * span) / 100, range[1])) });
    };
    const renderLane = ({ name, isBit, label }: RegisterRow, position: number): TemplateResult => html`
    <p class="lane-title">${label?.name} <span class="soft">${name}</span> <b>${controller.valueAt(name, time) ?? "–"} ${label?.unit}</b></p>
    <div class="lane" ${chart({
      isBit,
      hasTimeAxis: position === watched.length - 1 || position % 4 === 3,
      range,
      origin: Date.parse(`${start}Z`) % 864e5,
      cursor: state.cursor,
      points: (columns) => controller.trend(name, ...range, columns),
      clockAt: (at) => controller.clockAt(at),
      pointAt: (cursor) => update({ cursor }),
      zoomTo,
    })}></div>
  `;
    const tool = (label: string, face: string, act: () => void, isUseless: boolean): TemplateResult =>
      html`<button class="small" aria-label=${label} title=${label} ?disabled=${isUseless} @click=${act}>${face}</button>`;
    return html`
    <div class="panel-bar is-sticky">
      <div class="segments">
        ${tool("Earlier", "‹", () => slide(-0.5), range[0] === 0)} ${tool("Zoom out", "−", () => scale(2), !state.zoom)}
        ${tool("Zoom in", "+", () => scale(0.5), span <= LEAST_SPAN)} ${tool("Later", "›", () => slide(0.5), range[1] >= now)}
        ${tool("All", "All", () => zoomTo(undefined), !state.zoom)}
      </div>
      <code class="cursor-time">${controller.clockAt(time)}</code>
      <button class="small" @click=${() => download("trends.csv", Uint8Array.from(controller.trendsCsv()))}>Export CSV</button>
    </div>
    <div class="lanes" tabindex="0" role="group" aria-label="Charts. Left and Right move the cursor" @keydown=${nudge}>
      ${repeat(watched, ({ name }) => name, renderLane)}
    </div>
    <p class="empty">
      Drag to zoom, and double-click to see it all.
      ${controller.areTrendsThinned() ? "Older changes are thinned, but every high and low is kept. A value that was thinned away has ≈ here, and is empty in the CSV." : nothing}
    </p>
  `;
  },
);
