// The watched registers over simulated time: a lane for each axis, with one zoom and one cursor for all.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import type { RegisterRow } from "../../../generated/goto10.js";
import { download } from "../../download";
import { typedValue } from "../view";
import { chart } from "./chart";
import { withCard } from "./parts";

/** The time spans of an empty chart and of the closest zoom, in milliseconds. */
const FIRST_SPAN = 10_000;
const LEAST_SPAN = 20;
/** The most trends on one axis, which is how many colours there are. */
const MOST_SERIES = 6;

function titleOf({ name, label }: RegisterRow): string {
  return label?.name || name;
}

function scrollTo(element?: Element): void {
  queueMicrotask(() => element?.scrollIntoView({ block: "nearest" }));
}

export const renderTrends = withCard(
  "Trends chart registers over simulated time.",
  (view, { controller }) => {
    const { bench, state, update } = view;
    const lanes = controller.lanes();
    if (lanes.length === 0)
      return html`<p class="empty">Star a tag or a register, and it is charted here.</p>`;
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
    const renderTitle = (row: RegisterRow, position: number, lane: RegisterRow[]): TemplateResult => {
      const { name, label } = row;
      const size = position === 0 ? lane.length : 1;
      const hasRoom = (other: RegisterRow[]): boolean =>
        other === lane ? position > 0 : other.length + size <= MOST_SERIES;
      const axes = lanes.filter(hasRoom).flatMap((other) => other[0] ?? []);
      const overlay = (event: Event): void => {
        controller.overlay(name, typedValue(event) || undefined);
        bench.changed();
      };
      const picker = html`<select aria-label="Axis of ${titleOf(row)}" @change=${overlay}>
        <option value="" .selected=${live(position === 0)}>Own axis</option>
        ${axes.map((axis) => html`<option value=${axis.name} .selected=${live(axis === lane[0])}>With ${titleOf(axis)}</option>`)}
      </select>`;
      return html`<p class="lane-title">
        <span class="swatch series-${position % MOST_SERIES}"></span>
        <span class="series-name">${label?.name} <span class="soft">${name}</span></span>
        <b>${controller.valueAt(name, time) ?? "–"} ${label?.unit}</b> ${axes.length ? picker : nothing}
      </p>`;
    };
    const renderLane = (lane: RegisterRow[], position: number): TemplateResult => {
      const isMarked = lane.some(({ name }) => name === state.markedTrend);
      return html`<div class="trend ${isMarked ? "is-marked" : ""}" ${ref(isMarked ? scrollTo : undefined)}>
    ${lane.map(renderTitle)}
    <div class="lane" ${chart({
      isBit: lane.every(({ isBit }) => isBit),
      hasTimeAxis: position === lanes.length - 1 || (position % 4 === 3 && position < lanes.length - 2),
      range,
      origin: Date.parse(`${start}Z`) % 864e5,
      cursor: state.cursor,
      series: lane.map(
        ({ name }) =>
          (columns) =>
            controller.trend(name, ...range, columns),
      ),
      clockAt: (at) => controller.clockAt(at),
      pointAt: (cursor) => update({ cursor }),
      zoomTo,
    })}></div></div>
  `;
    };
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
      ${repeat(lanes, ([first]) => first?.name, renderLane)}
    </div>
    <p class="empty">
      Drag to zoom, and double-click to see it all.
      ${controller.areTrendsThinned() ? "Older changes are thinned, but every high and low is kept. A value that was thinned away has ≈ here, and is empty in the CSV." : nothing}
    </p>
  `;
  },
);
