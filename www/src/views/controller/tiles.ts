// The face of each kind of tile on the panel.

import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { TileKind, TileView } from "../../../generated/goto10.js";
import { errorInField, renderFieldError } from "../fields";
import { typedValue, type View } from "../view";
import { renderLamp, renderSwitch, renderValue, setRegister } from "./parts";

const ARC = "M8 50a42 42 0 0 1 84 0";

/** How far the value is from the low end to the high end, in percent. */
function share({ value, low, high }: TileView): number {
  return Math.max(0, Math.min(100, (100 * (value - low)) / (high - low))) || 0;
}

function renderFigure({ reading, unit }: TileView): TemplateResult {
  return html`<span class="figure">${reading} <small>${unit}</small></span>`;
}

function renderEnds({ low, high }: TileView): TemplateResult {
  return html`<span class="ends" aria-hidden="true"><span>${low}</span><span>${high}</span></span>`;
}

function renderMeter(shown: TileView, picture: TemplateResult): TemplateResult {
  const { tile, value, low, high, reading, unit } = shown;
  return html`
    <div class=${tile.kind} role="meter" aria-label=${tile.tag} aria-valuemin=${low} aria-valuemax=${high}
      aria-valuenow=${Math.max(low, Math.min(high, value || 0))} aria-valuetext="${reading} ${unit}">${picture}${renderEnds(shown)}</div>
    ${renderFigure(shown)}
  `;
}

export const FACES: Record<TileKind, (view: View, shown: TileView) => TemplateResult> = {
  lamp: (_, { tile, register: { isOn } }) =>
    html`<span class="face" role="status" aria-label="${tile.tag}: ${isOn ? "on" : "off"}">${renderLamp(isOn)}</span>`,
  switch: (view, { tile, register }) => renderSwitch(view, register, tile.tag),
  slider: (view, shown) => html`
    ${renderFigure(shown)}
    <input type="range" aria-label=${shown.tile.tag} min=${shown.low} max=${shown.high} step=${shown.step} .value=${live(String(shown.value))}
      @input=${(event: Event) => setRegister(view, shown.register, typedValue(event))} />
    ${renderEnds(shown)}
  `,
  gauge: (_, shown) =>
    renderMeter(
      shown,
      html`<svg viewBox="0 0 100 50" aria-hidden="true"><path d=${ARC} /><path class="filled" d=${ARC} pathLength="100" stroke-dasharray="${share(shown)} 101" /></svg>`,
    ),
  tank: (_, shown) =>
    renderMeter(shown, html`<span class="vessel" .style=${`--share: ${share(shown)}%`}></span>`),
  number: (view, { tile, register, unit }) =>
    html`${renderValue(view, register, `${tile.tag} value`)}<span class="soft">${unit}</span>${renderFieldError(errorInField(view, `${tile.tag} value`))}`,
};
