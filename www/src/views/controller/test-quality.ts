// How good the tests are: the lines and branches that they reach, and the mistakes that they miss.

import { html, nothing, type TemplateResult } from "lit";
import { prose } from "../../markup/prose";
import type { OpenCard } from "../../session/card";
import type { View } from "../view";
import { counted, renderLineLink } from "./parts";

type Finding = [file: string, line: number, text: string];

function renderFindings(view: View, summary: string, findings: Finding[]): TemplateResult {
  if (findings.length === 0) return html`<p role="status">${summary}</p>`;
  const renderOne = ([file, line, text]: Finding): TemplateResult =>
    html`<li>${renderLineLink(view, file, line, `${file} line ${line}`)}: ${prose(text)}</li>`;
  return html`<details open><summary>${summary}</summary><ul>${findings.map(renderOne)}</ul></details>`;
}

export function renderQuality(view: View, card: OpenCard): TemplateResult | typeof nothing {
  const quality = card.controller.testQuality();
  if (!quality)
    return card.isTesting ? html`<div class="quality"><p>Running the scenarios…</p></div>` : nothing;
  const { lines, branches, gaps, mutants, missed, survivors } = quality;
  const coverage = `The scenarios reach ${lines.join(" of ")} lines, and ${branches.join(" of ")} branches.`;
  const [tried, all] = mutants ?? [0, 0];
  const noticed =
    tried < all
      ? `Trying small changes: ${tried} of ${all}…`
      : `They notice ${all - missed} of ${counted(all, "small change")}.${missed ? " They miss these:" : ""}`;
  return html`
    <div class="quality">
      ${renderFindings(view, coverage, gaps)}
      ${mutants ? renderFindings(view, noticed, survivors) : nothing}
      ${card.mutates && !mutants ? html`<p>No changes were tried, since the tests must pass first.</p>` : nothing}
    </div>
  `;
}
