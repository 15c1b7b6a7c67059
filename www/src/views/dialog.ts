// The one modal dialog, and the two short things that it shows: examples and links.
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { openPicked, picked } from "../element/opening";
import { messageOf } from "../errors";
import type { Example } from "../examples";
import { renderCopyButton } from "./copy";
import { renderFile } from "./files";
import { icon } from "./icons";
import { controllerView, helpView } from "./on-demand";
import { renderPicker } from "./picker";
import type { View } from "./view";

const DIALOGS = {
  examples: { title: "Examples", render: renderExamples },
  share: { title: "Links to this program", render: renderShare },
  help: { title: "Help", render: helpView("renderHelp") },
  register: { title: undefined, render: controllerView("renderRegister") },
  file: { title: undefined, render: renderFile },
};

/** Lit hands over the element before it is in the page, where it could not yet be shown. */
function showModal(dialog?: Element): void {
  queueMicrotask(() => dialog?.isConnected && (dialog as HTMLDialogElement).showModal());
}

/** Closing it, and not just removing it, gives the focus back to the button that opened it. */
function close(event: Event): void {
  (event.target as Element).closest("dialog")?.close();
}

export function renderDialog(view: View): TemplateResult | typeof nothing {
  const { dialog } = view.state;
  if (!dialog) return nothing;
  const { title, render } = DIALOGS[dialog];
  const closeFromBackdrop = (event: Event): unknown => event.target === event.currentTarget && close(event);
  return html`
    <dialog ${ref(showModal)} class="shows-${dialog}" aria-labelledby="dialog-title"
      @close=${() => view.update({ dialog: undefined, editing: undefined })} @mousedown=${closeFromBackdrop}>
      <div class="dialog-head">
        <h2 id="dialog-title">${title ?? view.state.shown}</h2>
        <button class="quiet" aria-label="Close" @click=${close}>${icon("close")}</button>
      </div>
      <div class="dialog-body" tabindex=${dialog === "help" || dialog === "file" ? 0 : nothing}>${render(view)}</div>
    </dialog>
  `;
}

function renderExamples({ bench, examples }: View): TemplateResult {
  const renderCard = ({ project, about }: Omit<Example, "dialect">): TemplateResult => {
    const choose = (event: Event): void => {
      close(event);
      bench.showAlert(undefined);
      bench.open(project, false);
      bench.changed();
      if (!bench.session.source) bench.editor.focus();
    };
    return html`<button class="card" @click=${choose}><strong>${project.name || "Blank program"}</strong><span>${about}</span></button>`;
  };
  const blank = { name: "", dialect: "auto", files: [{ name: "main.bas", text: "" }] };
  const dialects = bench.session.wasm.dialects();
  const groups = [...new Set(examples.map(({ dialect }) => dialect))].map((name) => {
    const own = examples.filter(({ dialect }) => dialect === name);
    const title = dialects.find((dialect) => dialect.name === name)?.title;
    return html`<h3>${title}</h3><div class="cards">${own.map(renderCard)}</div>`;
  });
  const renderOpener = (title: string, about: string, folder: boolean): TemplateResult => {
    const open = (files: File[], input: Element): void => {
      input.closest("dialog")?.close();
      openPicked(bench, picked(files));
    };
    return renderPicker(html`<strong>${title}</strong><span>${about}</span>`, "card", open, { folder });
  };
  return html`
    <h3>Your own</h3>
    <div class="cards">
      ${renderCard({ project: blank, about: "Start with an empty editor." })}
      ${renderOpener("Open a file", "A program, or a controller's card as a zip.", false)}
      ${renderOpener("Open a folder", "A controller's card, or its SCRIPT folder.", true)}
    </div>
    ${groups}
  `;
}

function renderShare(view: View): TemplateResult {
  const { wasm, project } = view.bench.session;
  const renderLink = (label: string, about: string, fragment: string): TemplateResult => {
    const address = `${view.playgroundAddress}#${fragment}`;
    const selectAll = (event: Event): void => (event.target as HTMLInputElement).select();
    return html`
      <h3>${label}</h3>
      <p>${about}</p>
      <div class="link">
        <input readonly aria-label=${label} .value=${address} @focus=${selectAll} />
        ${renderCopyButton(view, `Copy ${label.toLowerCase()}`, () => address)}
      </div>
    `;
  };
  try {
    return html`
      ${renderLink("Link", "Holds the whole project: its files and settings, the registers you set or watch, and any scenario.", wasm.compactFragment(project))}
      ${view.bench.session.card ? nothing : renderLink("Plain link", "Longer, and easy to edit by hand. Holds only the program and its dialect.", wasm.readableFragment(project))}
      <p class="footnote">The program travels inside the link. Nothing is uploaded.</p>
    `;
  } catch (error) {
    return html`<p role="alert">${messageOf(error)}</p>`;
  }
}
