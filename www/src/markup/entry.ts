// A keyword's entry, as hover and help both show it.
import { html, nothing, type TemplateResult } from "lit";
import type { Entry } from "../../generated/goto10.js";
import { prose } from "./prose";

type Explained = Pick<Entry, "usage" | "summary"> & Partial<Entry>;

export function renderEntry({ usage, summary, caveat }: Explained): TemplateResult {
  return html`
    <code class="usage">${usage}</code>
    <p>${prose(summary)}</p>
    ${caveat ? html`<p class="caveat">${prose(caveat)}</p>` : nothing}
  `;
}
