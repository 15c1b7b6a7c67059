// The icons, as inline SVG paths on a 20 by 20 grid.
// Invariant: an icon is hidden from screen readers, so its button needs a label of its own.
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
  pause: "M6.5 4.5v11M13.5 4.5v11",
  star: "m10 3 2.2 4.6 5 .7-3.6 3.5.9 5L10 14.4l-4.5 2.4.9-5-3.6-3.5 5-.7z",
  lock: "M5 9h10v7.5H5zM7 9V6.5a3 3 0 0 1 6 0V9",
  arrow: "M10 16V4M5 9l5-5 5 5",
  keyboard: "M2 5h16v10H2zM6 12h8M5.5 8.5h.1M8.5 8.5h.1M11.5 8.5h.1M14.5 8.5h.1",
  download: "M10 3v9.5M6.5 9 10 12.5 13.5 9M4 13v3.5h12V13",
  camera: "M2.5 6H6l1.5-2h5L14 6h3.5v10h-15zM10 8a2.7 2.7 0 1 0 .01 0",
  sound: "M3 8h3l4-3.5v11L6 12H3zM13 7.5a3.5 3.5 0 0 1 0 5M15.2 5.2a6.7 6.7 0 0 1 0 9.6",
  muted: "M3 8h3l4-3.5v11L6 12H3zM13.5 8l4 4M17.5 8l-4 4",
  grow: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  shrink: "M3.5 7.5h4v-4M12.5 3.5v4h4M16.5 12.5h-4v4M7.5 16.5v-4h-4",
  skip: "M3 5v10l6.5-5zM10.5 5v10l6.5-5z",
  projects: "M2.5 4.5h5.5l2 2h7.5v9.5h-15z",
  add: "M10 4v12M4 10h12",
  rename: "M3.5 16.5l.8-3.5 9.2-9.2 2.7 2.7L7 15.7zM11.5 5.8l2.7 2.7",
  delete: "M3.5 5.5h13M8 5.5V3h4v2.5M5.2 5.5l.8 11.5h8l.8-11.5",
  restore: "M4 4v4h4M4.3 8A6 6 0 1 1 4.5 12.5",
  outside: "M11.5 3.5h5v5M16.5 3.5 9 11M14.5 12v4.5h-11v-11H8",
  close: "M5 5l10 10M15 5 5 15",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon icon-${name}" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
