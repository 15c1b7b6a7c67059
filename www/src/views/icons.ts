import { html, type TemplateResult } from "lit";

const PATHS = {
  run: "M6 3.5v13l11-6.5z",
  stop: "M5 5h10v10H5z",
  step: "M4 4.5v11l8-5.5zM16 4.5v11",
  share: "M10 12.5V3M6.5 6.5 10 3l3.5 3.5M4 11v5.5h12V11",
  help: "M7 7.2a3 3 0 1 1 4.3 2.7c-.8.4-1.3 1-1.3 1.9v.4M10 15.8v.1",
  examples: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
  copy: "M7 7h10v10H7zM13 4V3H3v10h1",
  done: "M4 10.5l4 4 8-9",
  close: "M5 5l10 10M15 5 5 15",
};

export function icon(name: keyof typeof PATHS): TemplateResult {
  return html`<svg class="icon icon-${name}" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
