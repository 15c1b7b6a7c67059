// The ways to hand a project on: a link, its QR code, and snippets for other people's pages.
// Invariant: the user's text is escaped for wherever each snippet puts it.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { encode } from "uqr";
import type { Project } from "../../generated/goto10.js";
import { messageOf } from "../errors";
import { prose } from "../markup/prose";
import { isProgramAlone } from "../session/projects";
import type { Whole } from "../wasm";
import { renderCopyButton } from "./copy";
import type { View } from "./view";

/** Some chat and mail programs cut a link that is longer. */
const SAFE_LENGTH = 2000;
/** The most bytes that the largest QR code holds. */
const LONGEST_CODE = 2953;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? "&quot;");
}

function elementSnippet(project: Project, dialect: string, address: string, fragment: string): string {
  const { files, seed, speed } = project;
  const settings = Object.entries(
    isProgramAlone(project) ? { dialect, seed, speed } : { project: fragment },
  ).filter(([, value]) => value !== undefined);
  const listing =
    files.length === 1
      ? `<pre>\n${escapeHtml(files[0]?.text ?? "")
          .replaceAll("&quot;", '"')
          .trimEnd()}\n</pre>`
      : "";
  const script = `<script type="module" src="${escapeHtml(new URL("embed.js", address).href)}"></script>`;
  return `${script}\n<basic-playground${settings.map(([name, value]) => ` ${name}="${value}"`).join("")}>${listing}</basic-playground>`;
}

function markdownSnippet({ files }: Project, dialect: string, link: string): string {
  const text = files[0]?.text.trimEnd() ?? "";
  const fence = (text.match(/`+/g) ?? []).reduce(
    (longest, run) => (run.length < longest.length ? longest : `${run}\``),
    "```",
  );
  const listing = files.length === 1 ? `${fence}basic ${dialect}\n${text}\n${fence}\n\n` : "";
  return `${listing}[Run it in goto10](<${link}&run=1>)`;
}

function renderCode(link: string): TemplateResult {
  const { data, size } = encode(link, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return html`<svg class="qr" role="img" aria-label="QR code of the link" width=${Math.max(2, Math.ceil(180 / size)) * size} viewBox="0 0 ${size} ${size}"><path d=${squares.join("")} /></svg>`;
}

export function renderShare(view: View, wasm: Whole): TemplateResult {
  const { session, card, playgroundAddress: address } = view;
  const [{ project }, { choice }] = [session, session.text];
  const selectAll = (event: Event): void => (event.target as HTMLInputElement).select();
  const renderSnippet = (label: string, about: string, text: string): TemplateResult => html`
    <details name="snippets">
      <summary>${label} <span class="soft">${about}</span></summary>
      <textarea readonly rows="4" aria-label=${label} .value=${text} @focus=${selectAll}></textarea>
      ${renderCopyButton(view, `Copy ${label.toLowerCase()}`, () => text)}
    </details>
  `;
  try {
    const fragment = wasm.compactFragment(project);
    const [link, dialect] = [`${address}#${fragment}`, choice.dialect.name];
    const frame = `<iframe src="${escapeHtml(`${link}&embed=1`)}" title="${escapeHtml(project.name || "A BASIC program")}" width="100%" height="480" allow="clipboard-write; fullscreen"></iframe>`;
    return html`
      <p class="lead">The whole project travels inside the link, so nothing is uploaded. Whoever opens it gets a copy of their own.</p>
      <div class="link">
        <input readonly aria-label="Link" .value=${link} @focus=${selectAll} />
        ${renderCopyButton(view, "Copy link", () => link)}
      </div>
      ${link.length > SAFE_LENGTH ? html`<p class="caution">This link has ${link.length.toLocaleString("en")} characters. It is too long for some chat and mail programs, which cut links at about ${SAFE_LENGTH.toLocaleString("en")}. You could send the project as a file instead.</p>` : nothing}
      ${guard([link], () => (link.length <= LONGEST_CODE ? renderCode(link) : nothing))}
      <h3>Put it in a page</h3>
      ${renderSnippet("Element", "for your own HTML", elementSnippet(project, dialect, address, fragment))}
      ${renderSnippet("Iframe", "where scripts are not allowed", frame)}
      ${renderSnippet("Markdown", "a listing and a link", markdownSnippet(project, dialect, link))}
      ${card ? nothing : renderSnippet("Plain link", "the program alone, to edit by hand", `${address}#${wasm.readableFragment(project)}`)}
    `;
  } catch (error) {
    return html`<p role="alert">${prose(messageOf(error))}</p>`;
  }
}
