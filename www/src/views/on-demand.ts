// Views that most embedded examples never need, and so do not download.

import { html, type TemplateResult } from "lit";
import { loadWhole } from "../wasm";
import type { View } from "./view";

type Render = (view: View) => TemplateResult;

function onDemand<Name extends string>(load: () => Promise<Record<Name, Render>>): (name: Name) => Render {
  let views: Record<Name, Render> | undefined;
  let loading: Promise<unknown> | undefined;
  let hasFailed = false;
  return (name) => (view) => {
    if (views) return views[name](view);
    if (hasFailed)
      return html`<p class="empty" role="alert">This part could not be loaded. Check the connection, and reload.</p>`;
    loading ??= load().then(
      (loaded) => {
        views = loaded;
      },
      () => {
        hasFailed = true;
      },
    );
    loading.then(() => view.update({}));
    return html`<p class="empty">Loading…</p>`;
  };
}

export const controllerView = onDemand(async () => (await import("./controller/index")).views);
export const filesView = onDemand(() => import("./files"));
export const helpView = onDemand(() => import("./help"));
export const pcKeysView = onDemand(() => import("./pc-keys"));
export const programsView = onDemand(() => import("./programs"));
export const shareView = onDemand(async () => {
  const [{ renderShare }, wasm] = await Promise.all([import("./share"), loadWhole()]);
  return { renderShare: (view: View) => renderShare(view, wasm) };
});
export const variablesView = onDemand(() => import("./variables"));
export const fileEdits = () => import("../workbench/file-edits");
