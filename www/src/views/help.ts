// The shortcuts, and a searchable reference of the dialect in use.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Entry } from "../../generated/goto10.js";
import { lazyStyles } from "../lazy-styles";
import { renderEntry } from "../markup/entry";
import { prose } from "../markup/prose";
import { programProject } from "../session/projects";
import styles from "../styles/help.css?inline";
import { icon } from "./icons";
import { closeDialog, typedValue, type View } from "./view";

const SHORTCUTS: [keys: string[], action: string][] = [
  [["Ctrl+Enter"], "Run, or carry on from a pause"],
  [["Esc"], "Stop. While a program reads keys, use Ctrl+C"],
  [["F10"], "Step. With Ctrl, step over a call or a GOSUB, and with Shift, out of one"],
  [["F9"], "Set or remove a breakpoint"],
  [["F8"], "Go to the next problem"],
  [["F12", "Ctrl+click"], "Follow a jump to its line, or a name to its definition"],
  [["F2"], "In qbasic, rename a variable, a procedure or any other name"],
  [["Ctrl+Shift+[", "Ctrl+Shift+]"], "In qbasic, fold or unfold a block"],
  [["Ctrl+]", "Ctrl+["], "Indent more, or less"],
  [["Ctrl+Space"], "Show completions. Tab takes one"],
  [["Ctrl+F"], "Find and replace"],
  [["↑", "↓"], "On the screen, bring back an earlier line"],
  [["Page Up", "Page Down"], "Scroll the screen"],
  [["Ctrl+A", "Ctrl+C"], "On the screen, select all and copy"],
];

const adoptStyles = lazyStyles(styles);

export function renderHelp(view: View): TemplateResult {
  adoptStyles(view.root);
  const { session, state, update } = view;
  const { name } = session.text.choice.dialect;
  const query = state.query.trim().toLowerCase();
  return html`
    <div class="help-search">
      <input type="search" aria-label="Search the reference" placeholder="Search ${name}: a keyword, or what you want to do"
        autocapitalize="off" .value=${state.query} @input=${(event: Event) => update({ query: typedValue(event) })} />
    </div>
    ${guard([name, query], () => (query ? renderMatches(view, query) : renderEverything(view)))}
  `;
}

function renderMatches(view: View, query: string): TemplateResult {
  const { overview, sections } = view.session.text.analysis.reference();
  const holds = (text: string): boolean =>
    query.split(/\s+/).every((word) => text.toLowerCase().includes(word));
  const rank = ({ name }: Entry): number => Number(name.toLowerCase() === query) + Number(holds(name));
  const entries = sections
    .flatMap(([, entries]) => entries)
    .filter(({ usage, summary }) => holds(`${usage} ${summary}`));
  const rules = overview.filter(holds);
  const count = entries.length + rules.length;
  return html`
    <p class="soft" role="status">${count ? `Found ${count}.` : "Nothing matches. Try another word, or another dialect in the toolbar."}</p>
    ${entries.sort((a, b) => rank(b) - rank(a)).map((entry) => renderKeyword(view, entry))}
    ${rules.map((paragraph) => html`<p class="entry">${prose(paragraph)}</p>`)}
  `;
}

function renderEverything(view: View): TemplateResult {
  const { analysis, choice } = view.session.text;
  const { overview, sections, registerTypes } = analysis.reference();
  const types = registerTypes.map(
    ([number, name, holds]) =>
      html`<tr><th scope="row">${number}</th><td><code>${name}</code></td><td>${holds}</td></tr>`,
  );
  return html`
    <p>
      New to BASIC? Start with <a href="tutorial/index.html">the tutorial</a>, or
      <button class="link-like" @click=${() => view.update({ dialog: "examples" })}>the examples gallery</button>.
      When nothing is running you can also click the screen and type${choice.dialect.countsRows ? " a statement, which" : ": a numbered line goes into the editor, and anything else"} runs at once.
    </p>
    <h3>Keyboard shortcuts</h3>
    <dl class="shortcuts">
      ${SHORTCUTS.map(([keys, action]) => html`<dt>${keys.map((key) => html`<kbd>${key}</kbd> `)}</dt><dd>${action}</dd>`)}
    </dl>
    <h3>${choice.dialect.title}</h3>
    ${overview.map((paragraph) => html`<p>${prose(paragraph)}</p>`)}
    ${types.length ? html`<h3>Register types</h3><table><tbody>${types}</tbody></table>` : nothing}
    ${sections.map(([heading, entries]) => html`<h3>${heading}</h3>${entries.map((entry) => renderKeyword(view, entry))}`)}
  `;
}

function renderKeyword({ bench, session }: View, entry: Entry): TemplateResult {
  const run = (event: Event): void => {
    closeDialog(event);
    bench.open({
      ...programProject(`${entry.example}\n`),
      name: `${entry.name} example`,
      dialect: session.text.choice.dialect.name,
    });
    bench.run(true);
    if (entry.input) session.open.input(entry.input);
  };
  return html`
    <div class="entry">
      <button class="small try" aria-label="Run the ${entry.name} example" @click=${run}>${icon("run")}Run</button>
      ${renderEntry(entry)}
      <div class="sample"><pre>${entry.example}</pre><pre class="printed">${entry.output.trimEnd()}</pre></div>
    </div>
  `;
}
