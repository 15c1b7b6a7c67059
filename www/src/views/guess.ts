// The bar above the screen that warns when the dialect was detected on weak evidence.
import { html, nothing, type TemplateResult } from "lit";
import { prose } from "../markup/prose";
import type { View } from "./view";

export function renderGuess({ bench, session }: View): TemplateResult | typeof nothing {
  const { guess } = bench;
  if (!guess) return nothing;
  const choice = (verb: string, dialect: string): TemplateResult => {
    const choose = (): void => {
      bench.setDialect(dialect);
      bench.changed();
    };
    return html`<button class="small" @click=${choose}>${verb} ${dialect}</button>`;
  };
  return html`
    <div class="notice is-guess">
      <p role="status">${prose(guess.message)}.</p>
      <div class="notice-buttons">
        ${choice("Keep", session.text.choice.dialect.name)} ${guess.tryDialect ? choice("Use", guess.tryDialect) : nothing}
      </div>
    </div>
  `;
}
