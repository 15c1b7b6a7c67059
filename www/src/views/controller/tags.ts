// The Tags panel: the table of names as a grid, which takes typing and pasted cells.

import { html, nothing, type TemplateResult } from "lit";
import type { TagRow } from "../../../generated/goto10.js";
import { isForInputMethod } from "../../composition";
import { download } from "../../download";
import { sentence } from "../../errors";
import { prose } from "../../markup/prose";
import { editCard } from "../../workbench/file-edits";
import { openPicked, picked } from "../../workbench/opening";
import { PAGE_ROWS, renderField, renderPager } from "../fields";
import { icon } from "../icons";
import { renderPicker } from "../picker";
import { renderStar, withCard } from "./parts";

/** Moves the focus up or down a column, as a spreadsheet does. */
function moveInColumn(event: KeyboardEvent): void {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  const field = event.target;
  if (!step || isForInputMethod(event) || !(field instanceof HTMLInputElement)) return;
  const position = (field.closest("td")?.cellIndex ?? 0) + 1;
  const column = [...(field.closest("tbody")?.querySelectorAll(`td:nth-child(${position}) input`) ?? [])];
  const next = column[column.indexOf(field) + step];
  if (!(next instanceof HTMLInputElement)) return;
  event.preventDefault();
  next.focus();
  next.select();
}

export const renderTags = withCard(
  "Tags give registers names, types, units and ranges.",
  (view, { controller }) => {
    const { bench, state, update } = view;
    const { file, headings, rows, total } = controller.tagGrid(state.firstTag, PAGE_ROWS);
    if (state.firstTag > 0 && rows.length === 0) queueMicrotask(() => update({ firstTag: 0 }));
    const blank: TagRow = {
      cells: headings.map(() => ""),
      register: undefined,
      problem: undefined,
      isError: false,
    };
    const renderRow = ({ cells, register, problem, isError }: TagRow, position: number): TemplateResult => {
      const row = state.firstTag + position;
      const renderCell = (value: string, column: number): TemplateResult => {
        const commit = (text: string): void =>
          editCard(view, undefined, undefined, () => controller.setTagCell(row, column, text));
        const paste = (event: ClipboardEvent): void => {
          const text = event.clipboardData?.getData("text/plain") ?? "";
          if (!/[\t\r\n]/.test(text.trim())) return;
          event.preventDefault();
          editCard(view, undefined, "The cells have been pasted.", () =>
            controller.pasteTags(row, column, text),
          );
          update({ editing: undefined });
        };
        const heading = headings[column];
        const placeholder =
          heading === "type" ? register?.typeName : row === total && column === 0 ? "New tag" : "";
        return html`<td @paste=${paste}>${renderField(view, { label: `Tag ${row + 1} ${heading}`, value, commit, placeholder: placeholder ?? "" })}</td>`;
      };
      const title = cells[0] || `tag ${row + 1}`;
      const remove = (): void =>
        editCard(view, undefined, `${title} has been deleted.`, () => controller.removeTag(row));
      return html`
      <tr>
        <td>${register ? renderStar(view, register, `Chart ${title}`) : nothing}</td>
        ${cells.map(renderCell)}
        <td>${row < total ? html`<button class="quiet" aria-label="Delete ${title}" title="Delete the tag" @click=${remove}>${icon("close")}</button>` : nothing}</td>
      </tr>
      ${problem ? html`<tr><td colspan=${cells.length + 2} class="row-problem is-${isError ? "error" : "warning"}">${prose(sentence(problem))}</td></tr>` : nothing}
    `;
    };
    const isLastPage = state.firstTag + rows.length >= total;
    return html`
    <div class="panel-bar">
      ${renderPicker("Import", "small", (files) => openPicked(view, picked(files)))}
      <button class="small" ?disabled=${total === 0} @click=${() => download(file, Uint8Array.from(controller.tagsCsv()))}>Export CSV</button>
      <button class="small" ?disabled=${total === 0} @click=${() => bench.showFile(file)}>Edit as text</button>
      <span class="soft">Type, or paste cells from a spreadsheet. A star charts a tag.</span>
    </div>
    <div class="tag-grid">
      <table aria-label="Tags">
        <thead><tr>
          <th scope="col" class="is-tool"><span class="unseen">Charted</span></th>
          ${headings.map((heading) => html`<th scope="col" class="is-${heading}">${heading}</th>`)}
          <th scope="col" class="is-tool"><span class="unseen">Delete</span></th>
        </tr></thead>
        <tbody @keydown=${moveInColumn}>${(isLastPage ? [...rows, blank] : rows).map(renderRow)}</tbody>
      </table>
    </div>
    ${renderPager(state.firstTag, total, (firstTag) => update({ firstTag }))}
    ${total ? nothing : html`<p class="empty">A tag needs only a name and a register, such as <code>Level</code> and <code>4:00101</code>. Its name then works in scenarios, in the editor and on the panel.</p>`}
  `;
  },
);
