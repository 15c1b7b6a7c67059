// The examples, each with a picture of what it does.

import { html, type TemplateResult } from "lit";
import { lazyStyles } from "../lazy-styles";
import styles from "../styles/gallery.css?inline";
import { closeDialog, type View } from "../views/view";
import { EXAMPLES, type Example } from "./examples";

const pictures = import.meta.glob<string>("../../pictures/*.webp", {
  query: "?url",
  import: "default",
  eager: true,
});

const adoptStyles = lazyStyles(styles);

export function renderExamples({ root, bench, session }: View): TemplateResult {
  adoptStyles(root);
  const renderCard = ({ project, about, picture }: Example): TemplateResult => {
    const choose = (event: Event): void => {
      closeDialog(event);
      bench.open(project);
    };
    return html`
      <button class="card" data-picture=${picture} @click=${choose}>
        <img src=${pictures[`../../pictures/${picture}.webp`] ?? ""} alt="" width="420" height="280" loading="lazy" />
        <strong>${project.name}</strong><span>${about}</span>
      </button>
    `;
  };
  const dialects = session.wasm.dialects();
  const groups = [...Map.groupBy(EXAMPLES, ({ dialect }) => dialect)].map(
    ([name, own]) =>
      html`<h3>${dialects.find((dialect) => dialect.name === name)?.title}</h3><div class="cards">${own.map(renderCard)}</div>`,
  );
  return html`<p class="lead">New to BASIC? <a href="tutorial/index.html">The tutorial</a> starts from nothing, in eight short lessons.</p>${groups}`;
}
