// The shortcuts, and the reference of the dialect in use.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Entry } from "../../generated/goto10.js";
import type { Session } from "../element/session";
import { prose, renderEntry } from "./entry";
import type { View } from "./view";

const SHORTCUTS: [keys: string[], action: string][] = [
  [["Ctrl+Enter"], "Run"],
  [["Esc"], "Stop. While a minimicro program reads keys, use Ctrl+C"],
  [["↑", "↓"], "On the screen, bring back an earlier line"],
  [["Page Up", "Page Down"], "Scroll the screen"],
  [["Ctrl+A", "Ctrl+C"], "On the screen, select all and copy"],
  [["F8"], "In the editor, go to the next problem"],
];

export function renderHelp({ bench: { session } }: View): TemplateResult {
  return html`
    <h3>Keys</h3>
    <dl class="shortcuts">
      ${SHORTCUTS.map(([keys, action]) => html`<dt>${keys.map((key) => html`<kbd>${key}</kbd> `)}</dt><dd>${action}</dd>`)}
    </dl>
    <h3>The prompt</h3>
    <p>
      When nothing is running, click the screen and type. A numbered line goes into the editor, and anything else
      runs at once. <code>HELP</code> lists the commands.
    </p>
    ${guard([session.choice.dialect.name], () => renderReference(session))}
  `;
}

function renderReference({ analysis, choice }: Session): TemplateResult {
  const { overview, sections, registerTypes } = analysis.reference();
  const types = registerTypes.map(
    ([number, name, holds]) =>
      html`<tr><th scope="row">${number}</th><td><code>${name}</code></td><td>${holds}</td></tr>`,
  );
  return html`
    <h3>${choice.dialect.title}</h3>
    ${overview.map((paragraph) => html`<p>${prose(paragraph)}</p>`)}
    ${types.length ? html`<h3>Register types</h3><table><tbody>${types}</tbody></table>` : nothing}
    ${sections.map(([heading, entries]) => html`<h3>${heading}</h3>${entries.map(renderKeyword)}`)}
  `;
}

function renderKeyword(entry: Entry): TemplateResult {
  return html`
    <div class="entry">
      ${renderEntry(entry)}
      <div class="sample"><pre>${entry.example}</pre><pre class="printed">${entry.output.trimEnd()}</pre></div>
    </div>
  `;
}
