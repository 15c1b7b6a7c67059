// A structured program in the debugger's panel: its calls, and the variables of the chosen one as a tree.
// Invariant: a record or an array is remembered as open by its name, so it stays open from step to step.
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { Call, Member } from "../../generated/goto10.js";
import { PAGE_ROWS, renderPager } from "./fields";
import { renderValueCell } from "./value-cell";
import type { View } from "./view";

/** A variable or a part of one. The whole frame has no name, and an empty path. */
interface Place {
  frame: number;
  path: number[];
  name: string;
}

interface Row {
  key: string;
  markup: TemplateResult;
}

/** Joins the name of a part to that of its whole. An array's bounds are left out, since REDIM may change them. */
function partName(whole: string, part: string): string {
  if (!whole) return part.replace(/\(.*/, "()");
  return part.startsWith("(") ? whole.replace(/\(\)$/, "") + part : `${whole}.${part}`;
}

/** Opens a place at the part with a position, or closes it if that is undefined. */
function turnTo({ state, update }: View, name: string, first: number | undefined): void {
  const openMembers = new Map(state.openMembers);
  if (first === undefined) openMembers.delete(name);
  else openMembers.set(name, first);
  update({ openMembers });
}

function rowsOf(view: View, { frame, path, name }: Place): Row[] {
  const { debugging, state } = view;
  const page = (first: number) =>
    debugging.inspector.members(frame, Uint32Array.from(path), first, PAGE_ROWS);
  // The page that was open may lie beyond the end, in another call or after REDIM.
  const wanted = state.openMembers.get(name) ?? 0;
  const first = wanted > 0 && page(wanted)[0].length === 0 ? 0 : wanted;
  const [members, total] = page(first);
  const pager = renderPager(first, total, (first) => turnTo(view, name, first));
  const rows = members.flatMap((member, at) => {
    const place = { frame, path: [...path, first + at], name: partName(name, member.name) };
    const isOpen = member.children > 0 && state.openMembers.has(place.name);
    return [
      { key: place.name, markup: renderMember(view, member, place, isOpen) },
      ...(isOpen ? rowsOf(view, place) : []),
    ];
  });
  return pager === nothing
    ? rows
    : [{ key: `${name} pager`, markup: html`<tr><td colspan="2">${pager}</td></tr>` }, ...rows];
}

function renderMember(
  view: View,
  { name, value, children }: Member,
  place: Place,
  isOpen: boolean,
): TemplateResult {
  const assign = (text: string): void =>
    view.debugging.inspector.assignMember(place.frame, Uint32Array.from(place.path), text);
  const toggle = (): void => turnTo(view, place.name, isOpen ? undefined : 0);
  const heading = children
    ? html`<button class="link-like expands" aria-label=${place.path.length > 1 ? place.name : nothing} aria-expanded=${isOpen} @click=${toggle}>${name}</button>`
    : name;
  return html`
    <tr class="member" .style=${`--depth: ${place.path.length - 1}`}>
      <th scope="row">${heading}</th>
      ${children ? html`<td class="soft">${value}</td>` : renderValueCell(view, place.name, value, assign)}
    </tr>
  `;
}

export function renderMembers(view: View, calls: Call[]): TemplateResult {
  const call = calls.find(({ frame }) => frame === view.debugging.frame) ?? calls[0];
  const rows = rowsOf(view, { frame: call?.frame ?? 0, path: [], name: "" });
  const isInProcedure = call !== calls.at(-1);
  if (rows.length === 0)
    return html`<p class="empty">${isInProcedure ? `${call?.name} has no variables.` : "Variables appear here as the program sets them. Try Step."}</p>`;
  return html`
    <table class="variables">
      <thead><tr><th scope="col">${isInProcedure ? `Name in ${call?.name}` : "Name"}</th><th scope="col">Value</th></tr></thead>
      <tbody>${repeat(
        rows,
        ({ key }) => key,
        ({ markup }) => markup,
      )}</tbody>
    </table>
  `;
}

export function renderCalls({ debugging, update }: View, calls: Call[]): TemplateResult | typeof nothing {
  const renderCall = (call: Call, at: number): TemplateResult => {
    const hidden = call.frame - (calls[at - 1]?.frame ?? -1) - 1;
    const choose = (): void => {
      debugging.showFrame(call.frame, call.statement);
      update({ editing: undefined });
    };
    return html`
      ${hidden ? html`<li class="soft">${hidden.toLocaleString("en")} more ${hidden === 1 ? "call" : "calls"}</li>` : nothing}
      <li><button class="call" aria-pressed=${call.frame === debugging.frame} @click=${choose}><span>${call.name}</span> ${call.line === undefined ? nothing : html`<small>line ${call.line}</small>`}</button></li>
    `;
  };
  return calls.length > 1
    ? html`<p class="caption">Call stack</p><ol class="calls" aria-label="Call stack">${calls.map(renderCall)}</ol>`
    : nothing;
}
