// The debugger's panel: variables to read and change, the stacks of calls, GOSUBs and loops, and the breakpoints.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Stack, Variable } from "../../generated/goto10.js";
import { lazyStyles } from "../lazy-styles";
import styles from "../styles/variables.css?inline";
import { isWhole } from "../wasm";
import { renderCalls, renderMembers } from "./call-stack";
import { errorInField, PAGE_ROWS, renderField, renderFieldError, renderPager } from "./fields";
import { icon } from "./icons";
import { renderValueCell } from "./value-cell";
import type { View } from "./view";

const adoptStyles = lazyStyles(styles);

export function renderVariables(view: View): TemplateResult {
  const { inspector } = view.debugging;
  adoptStyles(view.root);
  // Only a structured program has calls, and its main program is one of them.
  const [calls, [gosubs, loops]] = [isWhole(view.session.wasm) ? inspector.calls() : [], inspector.stacks()];
  const values = calls.length ? renderMembers(view, calls) : renderValues(view);
  const stacks = [renderStack(view, "GOSUB stack", gosubs), renderStack(view, "FOR stack", loops)];
  return html`<div class="debugger"><div class="values">${values}</div><div class="aside">${renderCalls(view, calls)}${stacks}${renderBreakpoints(view)}</div></div>`;
}

function renderValues(view: View): TemplateResult {
  const { card, debugging, state, update } = view;
  const { inspector } = debugging;
  const [variables, total] = inspector.variables(state.firstVariable, PAGE_ROWS);
  if (state.firstVariable > 0 && variables.length === 0) queueMicrotask(() => update({ firstVariable: 0 }));
  if (total === 0)
    return html`<p class="empty">Variables appear here as the ${card ? "script in the editor" : "program"} sets them. Try Step.</p>`;
  const renderArray = ({ name, subscripts, value, elements }: Variable): TemplateResult => {
    const first = state.openArray?.name === name ? Math.min(state.openArray.first, elements - 1) : undefined;
    const go = (first: number): void => update({ openArray: { name, first } });
    const rows =
      first === undefined
        ? []
        : inspector
            .elements(name, first, PAGE_ROWS)
            .map((element, at) => renderRow(view, element, first + at));
    const pager = first === undefined ? nothing : renderPager(first, elements, go);
    return html`
      <tr>
        <th scope="row"><button class="link-like expands" aria-expanded=${first !== undefined} @click=${() => (first === undefined ? go(0) : update({ openArray: undefined }))}>${name}${subscripts}</button></th>
        <td class="soft">${value}</td>
      </tr>
      ${pager === nothing ? nothing : html`<tr><td colspan="2">${pager}</td></tr>`} ${rows}
    `;
  };
  return html`
    <table class="variables">
      <thead><tr><th scope="col">Name</th><th scope="col">Value</th></tr></thead>
      <tbody>${repeat(
        variables,
        ({ name, subscripts }) => name + subscripts,
        (it) => (it.elements ? renderArray(it) : renderRow(view, it)),
      )}</tbody>
    </table>
    ${renderPager(state.firstVariable, total, (firstVariable) => update({ firstVariable }))}
  `;
}

function renderRow(view: View, { name, subscripts, value }: Variable, position?: number): TemplateResult {
  const assign = (text: string): void => view.debugging.inspector.assign(name, position, text);
  return html`
    <tr class=${position === undefined ? "" : "element"}>
      <th scope="row">${name}${subscripts}</th>
      ${renderValueCell(view, name + subscripts, value, assign)}
    </tr>
  `;
}

function renderStack(
  { bench, runner }: View,
  title: string,
  { frames, depth }: Stack,
): TemplateResult | typeof nothing {
  const renderFrame = ([line, text]: Stack["frames"][number]): TemplateResult =>
    html`<li>${line === undefined || runner.report.file ? (line ?? nothing) : html`<button class="link-like" title="Go to this line" @click=${() => bench.revealLine(undefined, line)}>${line}</button>`} ${text}</li>`;
  const more =
    depth > frames.length
      ? html`<li class="soft">and ${(depth - frames.length).toLocaleString("en")} more</li>`
      : nothing;
  return depth
    ? html`<p class="caption">${title}</p><ol aria-label=${title}>${frames.map(renderFrame)}${more}</ol>`
    : nothing;
}

function renderBreakpoints(view: View): TemplateResult {
  const { bench, session, card, editor, update } = view;
  const { machine } = session;
  const renderRemove = (what: string, remove: () => void): TemplateResult =>
    html`<button class="quiet" aria-label="Remove the breakpoint on ${what}" title="Remove" @click=${remove}>${icon("close")}</button>`;
  const lines = repeat(
    editor.breakpoints,
    ({ line }) => line,
    ({ from, line, condition }) => {
      const label = `Condition for line ${line}:`;
      const commit = (text: string): void => {
        if (text.trim()) session.text.analysis.checkCondition(text);
        editor.setBreakpoint(from, text.trim());
      };
      return html`<li>
      <button class="link-like" title="Go to this line" @click=${() => bench.revealLine(undefined, line)}>${line}</button>
      ${renderField(view, { label, value: condition, commit, placeholder: "Only if…" })}
      ${renderRemove(`line ${line}`, () => editor.setBreakpoint(from))} ${renderFieldError(errorInField(view, label))}
    </li>`;
    },
  );
  const registers = machine.watchpoints().map(({ register, title, trigger, condition }) => {
    const remove = (): void => {
      machine.setWatchpoint(register, "", "");
      update({});
    };
    const awaited = {
      write: `A write to ${title}`,
      change: `A change of ${title}`,
      condition: `${title} becoming ${condition}`,
    };
    return html`<li><span>${awaited[trigger]}</span>${renderRemove(title, remove)}</li>`;
  });
  const haltOnErrors = (): void => {
    if (card) card.haltsOnErrors = !card.haltsOnErrors;
    update({});
  };
  const advice = `Click left of a line to pause there.${session.text.choice.dialect.hasRegisters ? " Open a register to pause when it is written." : ""}`;
  return html`
    <p class="caption">Breakpoints</p>
    ${editor.breakpoints.length + registers.length ? html`<ul aria-label="Breakpoints">${lines}${registers}</ul>` : html`<p class="soft">${advice}</p>`}
    ${card ? html`<label><input type="checkbox" .checked=${live(card.haltsOnErrors)} @change=${haltOnErrors} />Pause when a script fails</label>` : nothing}
  `;
}
