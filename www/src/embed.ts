// Defines <basic-playground>. Loading it twice on one page does no harm.
import { BasicPlayground } from "./element/playground";

if (!customElements.get("basic-playground")) customElements.define("basic-playground", BasicPlayground);

declare global {
  interface HTMLElementTagNameMap {
    "basic-playground": BasicPlayground;
  }
}

export { BasicPlayground };
