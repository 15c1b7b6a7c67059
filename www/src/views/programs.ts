// The choice among a project's programs: the bar that names the one in the editor, and the dialog of them all.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ListedProgram } from "../../generated/goto10.js";
import { lazyStyles } from "../lazy-styles";
import { prose } from "../markup/prose";
import styles from "../styles/programs.css?inline";
import { whole } from "../wasm";
import { icon } from "./icons";
import { closeDialog, type View } from "./view";

const adoptStyles = lazyStyles(styles);

export function renderProgramBar({ root, session, update }: View): TemplateResult {
  adoptStyles(root);
  return html`
    <div class="program-bar">
      <strong>${session.open.programFile}</strong>
      <button class="small" aria-haspopup="dialog" @click=${() => update({ dialog: "programs", shown: "" })}>${icon("projects")}Programs</button>
    </div>
  `;
}

export function renderPrograms(view: View): TemplateResult {
  adoptStyles(view.root);
  // Listing reads every program, so it is done once each time that the dialog opens.
  return html`${guard([view.session.open], () => renderList(view))}`;
}

function renderList(view: View): TemplateResult {
  const { session, notices, state } = view;
  const programs = whole(session.wasm).programsOf(session.draft);
  const first = programs.filter(({ name }) => name === session.open.programFile);
  const { alert } = notices.shown;
  const lead =
    first[0] && state.shown
      ? `Start with ${first[0].name}, because ${state.shown}.`
      : "Each program can use all the files, and your edits are kept when you turn to another.";
  return html`
    <p class="lead">${lead}</p>
    ${alert ? html`<div class="notice is-alert"><p>${prose(alert.text)}</p></div>` : nothing}
    <ul class="projects programs">
      ${[...first, ...programs.filter((program) => program !== first[0])].map((program) => renderRow(view, program))}
    </ul>
  `;
}

function renderRow(view: View, { name, rows, description, problem }: ListedProgram): TemplateResult {
  const { bench, session, notices, editor } = view;
  const isOpen = name === session.open.programFile;
  const choose = (runs: boolean) => (event: Event) => {
    closeDialog(event);
    notices.attempt(() => {
      if (!isOpen) {
        bench.load(whole(session.wasm).withProgram(session.project, name));
        bench.changed();
      }
      if (runs) bench.run(true);
      else editor.focus();
    });
  };
  const buttons = html`
    <button class="quiet" aria-label="Open ${name}" @click=${choose(false)}>Open</button>
    <button class=${isOpen ? "main" : ""} aria-label="Run ${name}" @click=${choose(true)}>${icon("run")}Run</button>
  `;
  return html`
    <li aria-current=${isOpen}>
      <div>
        <span><strong>${name}</strong> ${problem ? nothing : html`<small class="soft">${rows === 1 ? "1 line" : `${rows} lines`}</small>`}</span>
        ${problem ? html`<p class="error-text">Cannot be read: ${problem}.</p>` : html`<p class="soft">${description}</p>`}
      </div>
      ${problem ? nothing : buttons}
    </li>
  `;
}
