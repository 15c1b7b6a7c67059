// The Log panel: what a card's scripts have printed and how they have failed, newest first.
import { html, type TemplateResult } from "lit";
import type { LogEntry } from "../../../generated/goto10.js";
import { prose } from "../../markup/prose";
import { PAGE_ROWS, renderPager } from "../fields";
import { renderLineLink, withCard } from "./parts";

export const renderLog = withCard(
  "A log keeps what scripts print, with the time.",
  (view, { controller }) => {
    const { state, update } = view;
    const [entries, total] = controller.log(state.firstEntry, PAGE_ROWS, state.showsErrorsOnly);
    if (state.firstEntry > 0 && entries.length === 0) queueMicrotask(() => update({ firstEntry: 0 }));
    const renderEntry = ({ clock, file, line, text, isError }: LogEntry): TemplateResult => html`
    <li><span class="soft">${clock}</span> ${renderLineLink(view, file, line, `${file} ${line ?? ""}`)} <span class=${isError ? "error-text" : ""}>${isError ? prose(text) : text}</span></li>
  `;
    const empty = state.showsErrorsOnly
      ? "No script has failed."
      : "What scripts print, how they fail, and each named bit that they switch appears here.";
    return html`
    <div class="panel-bar">
      <label><input type="checkbox" .checked=${state.showsErrorsOnly} @change=${() => update({ showsErrorsOnly: !state.showsErrorsOnly, firstEntry: 0 })} />Errors only</label>
      <span class="soft">Newest first</span>
    </div>
    ${entries.length ? html`<ol class="log">${entries.map(renderEntry)}</ol>` : html`<p class="empty">${empty}</p>`}
    ${renderPager(state.firstEntry, total, (firstEntry) => update({ firstEntry }))}
  `;
  },
);
