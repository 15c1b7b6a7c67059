import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { icon } from "./icons";
import { typedValue, type View } from "./view";

export function renderToolbar(view: View): TemplateResult {
  const { bench, isPage, update } = view;
  const { session } = bench;
  const opens = (dialog: "examples" | "share" | "help", label: string): TemplateResult => html`
    <button class="quiet opens-${dialog}" aria-label=${label} aria-haspopup="dialog" @click=${() => update({ dialog })}>
      ${icon(dialog)}<span class="label">${label}</span>
    </button>
  `;
  const isPaused = session.report.state === "paused";
  const stop = (): void => bench.stop();
  const { card } = session;
  // Run turns into Stop in place, so that the focus and the pointer are still on it.
  const main = card?.isRunning
    ? ({ name: "pause", label: "Pause", key: "Esc", act: stop } as const)
    : session.isActive && !isPaused
      ? ({ name: "stop", label: "Stop", key: session.readsEscape ? "Ctrl+C" : "Esc", act: stop } as const)
      : ({ name: "run", label: "Run", key: "Ctrl+Enter", act: () => bench.run(true) } as const);
  return html`
    <div class="toolbar">
      ${isPage ? html`<div class="title"><span class="brand">goto10</span>${renderName(view)}</div>` : nothing}
      <div class="choices">
        ${isPage ? opens("examples", "Examples") : nothing}
        ${isPage && !card ? renderDialectPicker(view) : html`<span class="dialect">${session.choice.dialect.name}</span>`}
        ${session.dialect === "auto" ? html`<span class="reason">${isPage ? html`<b>${session.choice.dialect.name}</b>, ` : nothing}because ${session.choice.reason}</span>` : nothing}
      </div>
      <div class="controls">
        ${isPaused ? html`<button aria-label="Stop" title="Stop (Esc)" @click=${stop}>${icon("stop")}<span class="label">Stop</span></button>` : nothing}
        <button class="main is-${main.name}" title="${main.label} (${main.key})" @click=${main.act}>
          ${icon(main.name)}${main.label}
        </button>
        <button aria-label=${card ? "Next run" : "Step"} title=${card ? "Advance to the next run of a script" : "One statement at a time"} @click=${() => bench.step()}>
          ${icon("step")}<span class="label">${card ? "Next run" : "Step"}</span>
        </button>
      </div>
      <div class="extras">${opens("share", "Share")} ${isPage ? opens("help", "Help") : nothing}</div>
    </div>
  `;
}

function renderName({ bench }: View): TemplateResult {
  const rename = (event: Event): void => {
    bench.session.name = typedValue(event);
    bench.changed();
  };
  return html`<input class="name" aria-label="Program name" placeholder="Untitled" maxlength="80"
    .value=${live(bench.session.name)} @input=${rename} />`;
}

function renderDialectPicker({ bench }: View): TemplateResult {
  const { dialect, wasm } = bench.session;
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
