// The controller's views and their styles, gathered so that they download together on demand.
import type { TemplateResult } from "lit";
import { lazyStyles } from "../../lazy-styles";
import styles from "../../styles/on-demand.css?inline";
import type { View } from "../view";
import { renderAccepted } from "./accepted";
import { renderBridge } from "./bridge";
import { renderExport } from "./export";
import { renderLog } from "./log";
import { renderPanel } from "./panel";
import { renderRegister } from "./register";
import { renderRegisters } from "./registers";
import { renderScenarios } from "./scenarios";
import { renderScripts } from "./scripts";
import { renderFileTabs, renderSimulator } from "./simulator";
import { renderTags } from "./tags";
import { renderTrends } from "./trends";

type Render = (view: View) => TemplateResult;

const adoptStyles = lazyStyles(styles);

function styled<Name extends string>(plain: Record<Name, Render>): Record<Name, Render> {
  const withStyles =
    (render: Render): Render =>
    (view) => {
      adoptStyles(view.root);
      return render(view);
    };
  const entries = Object.entries<Render>(plain).map(([name, render]) => [name, withStyles(render)]);
  return Object.fromEntries(entries);
}

export const views = styled({
  renderAccepted,
  renderBridge,
  renderExport,
  renderFileTabs,
  renderLog,
  renderPanel,
  renderRegister,
  renderRegisters,
  renderScenarios,
  renderScripts,
  renderSimulator,
  renderTags,
  renderTrends,
});
