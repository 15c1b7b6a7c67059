// The toolbar: the project's name and dialect, the buttons that run it, and those that open dialogs.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { messageOf } from "../errors";
import { copyText } from "./copy";
import { type IconName, icon } from "./icons";
import { typedValue, type View } from "./view";

function renderButton(
  name: IconName,
  label: string,
  title: string,
  act: () => unknown,
  className = "",
): TemplateResult {
  return html`<button class=${className} aria-label=${label} title=${title} @click=${act}>${icon(name)}<span class="label">${label}</span></button>`;
}

export function renderToolbar(view: View): TemplateResult {
  const { session, card, page, update } = view;
  const opens = (
    dialog: "projects" | "examples" | "share" | "help",
    label: string,
    first?: () => unknown,
  ): TemplateResult => {
    const open = (): void => {
      first?.();
      update({ dialog });
    };
    return html`<button class="quiet opens-${dialog}" aria-label=${label} aria-haspopup="dialog" @click=${open}>${icon(dialog)}<span class="label">${label}</span></button>`;
  };
  return html`
    <div class="toolbar">
      ${page ? html`<div class="title"><span class="brand">goto10</span>${renderName(view)}${opens("projects", "Projects", page.refreshProjects)}</div>` : nothing}
      <div class="choices">
        ${page ? opens("examples", "Examples") : nothing}
        ${page && !card ? renderDialectPicker(view) : html`<span class="dialect">${session.text.choice.dialect.name}</span>`}
        ${session.open.dialect === "auto" ? html`<span class="reason">${page ? html`<b>${session.text.choice.dialect.name}</b>, ` : nothing}because ${session.text.choice.reason}</span>` : nothing}
      </div>
      ${renderControls(view)}
      <div class="extras">
        ${page ? nothing : renderEmbedTools(view)}
        ${opens("share", "Share", () => copyText(view, "Copy link", view.link))} ${page ? opens("help", "Help") : nothing}
      </div>
    </div>
  `;
}

function renderControls(view: View): TemplateResult {
  const { bench, runner, card } = view;
  const { isPaused } = runner;
  const stop = (): void => bench.stop();
  // Run turns into Stop in place, so that the focus and the pointer are still on it.
  const main = card?.isUnderway
    ? ({ name: "pause", label: "Pause", key: "Esc", act: stop } as const)
    : runner.isActive && !isPaused
      ? ({ name: "stop", label: "Stop", key: runner.readsEscape ? "Ctrl+C" : "Esc", act: stop } as const)
      : ({ name: "run", label: "Run", key: "Ctrl+Enter", act: () => bench.run(true) } as const);
  return html`
    <div class="controls">
      ${isPaused ? renderButton("stop", "Stop", "Stop (Esc)", stop) : nothing}
      <button class="main is-${main.name}" title="${main.label} (${main.key})" @click=${main.act}>${icon(main.name)}${main.label}</button>
      ${card ? renderButton("skip", "Next run", "Advance to the next run of a script", () => card.controller.advance()) : nothing}
      ${renderButton("step", "Step", "One statement at a time (F10)", () => bench.step())}
      ${view.exercise ? html`<button class="check" @click=${() => check(view)}>${icon("done")}Check</button>` : nothing}
    </div>
  `;
}

async function check({ bench, session, editor, notices, exercise, update }: View): Promise<void> {
  if (!exercise) return;
  editor.tidy();
  const { source } = session.text;
  update({ verdict: { source, isRight: false, text: "Checking…" } });
  try {
    const verdict = await (await import("../session/exercise")).check(session, exercise);
    update({ verdict: { ...verdict, source } });
    bench.owner.emit("check", { isRight: verdict.isRight });
  } catch (error) {
    update({ verdict: undefined });
    notices.alert(messageOf(error));
  }
}

function renderEmbedTools({ editor, notices, restore, playgroundAddress, link }: View): TemplateResult {
  // Making a link downloads the whole module, so it waits until the anchor is pointed at or focused.
  const updateHref = (event: Event): void => {
    const anchor = event.currentTarget as HTMLAnchorElement;
    link().then(
      (address) => anchor.setAttribute("href", address),
      () => undefined,
    );
  };
  // The window is opened before the link is ready, since pop-up blockers allow that only during the click.
  const follow = async (event: Event): Promise<void> => {
    event.preventDefault();
    const opened = window.open();
    try {
      if (!opened) throw new Error("the browser would not open a new tab. Share gives a link instead.");
      opened.opener = null;
      opened.location.replace(await link());
    } catch (error) {
      opened?.close();
      notices.alert(messageOf(error));
    }
  };
  return html`
    ${editor.isReadOnly ? nothing : html`<button class="quiet" aria-label="Restore original" title="Restore original" aria-disabled=${!restore} @click=${() => restore?.()}>${icon("restore")}</button>`}
    <a class="quiet" href=${playgroundAddress} target="_blank" rel="noopener" aria-label="Open in playground" title="Open in playground"
      @pointerenter=${updateHref} @focus=${updateHref} @click=${follow}>${icon("outside")}</a>
  `;
}

function renderName({ bench, session }: View): TemplateResult {
  const rename = (event: Event): void => {
    session.name = typedValue(event);
    bench.changed();
  };
  return html`<input class="name" aria-label="Program name" placeholder="Untitled" maxlength="80"
    .value=${live(session.name)} @input=${rename} />`;
}

function renderDialectPicker({ bench, session }: View): TemplateResult {
  const [{ dialect }, { wasm }] = [session.open, session];
  const pick = (event: Event): void => {
    bench.setDialect(typedValue(event));
    bench.changed();
  };
  const options = (): TemplateResult[] =>
    wasm
      .dialects()
      .map(
        ({ name, title }) =>
          html`<option value=${name} title=${title} .selected=${live(name === dialect)}>${name}</option>`,
      );
  return html`
    <select aria-label="Dialect" @change=${pick}>
      <option value="auto" .selected=${live(dialect === "auto")}>auto</option>
      ${guard([dialect], options)}
    </select>
  `;
}
