// Defines <basic-playground>. Loading it twice on one page does no harm.
import { BasicPlayground } from "./element/playground";

if (!customElements.get("basic-playground")) customElements.define("basic-playground", BasicPlayground);

if (document.querySelector("script[data-markdown]"))
  import("./markdown").then(({ convertFences }) => convertFences());

export { BasicPlayground };
