// The warnings that the user has accepted, each of which can be brought back.

import { html, nothing, type TemplateResult } from "lit";
import type { Accepted } from "../../../generated/goto10.js";
import { prose } from "../../markup/prose";
import { editCard } from "../../workbench/file-edits";
import { counted, withCard } from "./parts";

export const renderAccepted = withCard("", (view, { controller }) => {
  const all = controller.accepted();
  const renderOne = ({ file, row, message }: Accepted, position: number): TemplateResult => html`
    <li>
      <div>${prose(message)}<span class="hint">${file}: <code>${row}</code></span></div>
      <button class="small" @click=${() => editCard(view, undefined, undefined, () => controller.unaccept(position))}>Warn again</button>
    </li>
  `;
  return html`${all.length ? html`<details class="accepted"><summary>${counted(all.length, "accepted warning")}</summary><ul class="problems">${all.map(renderOne)}</ul></details>` : nothing}`;
});
