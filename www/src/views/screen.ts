// The screen, and the strip under it that says what the run is doing.
import { html, nothing, type TemplateResult } from "lit";
import { download } from "../download";
import { prose } from "../markup/prose";
import { isFullScreen, toggleFullScreen } from "../terminal/full-screen";
import { renderCopyButton } from "./copy";
import { type IconName, icon } from "./icons";
import { renderKeypad } from "./keypad";
import { renderSpeed } from "./speed";
import type { View } from "./view";

export function renderScreen(view: View): TemplateResult {
  const { session, runner, terminal } = view;
  const isBlank = runner.screen.isBlank();
  const isGrid = isBlank && !runner.isActive ? session.text.choice.dialect.hasGrid : runner.screen.isGrid();
  const hasTools = Boolean(view.page) || isGrid || runner.isPc;
  const { state } = runner.report;
  return html`
    <div class="screen ${isGrid ? "is-grid" : ""}" @fullscreenchange=${() => view.update({})}>
      ${terminal.element}
      ${isBlank && !runner.isActive ? html`<p class="screen-hint">${hintFor(view)}</p>` : nothing}
      ${runner.screen.showsPc() ? renderMessages(view) : nothing}
      ${runner.readsKeys ? renderKeypad(view) : nothing}
      <div class="strip">
        <span class="state is-${state}" role="status">${describe(view)}</span>
        ${runner.loaded?.usesSeed || runner.seed !== undefined ? renderSeed(view) : nothing}
        <div class="tools">
          ${view.page && runner.isBusy ? html`<button aria-label="Pause" title="Pause (F10)" @click=${() => view.bench.step()}>${icon("pause")}</button>` : nothing}
          ${hasTools || runner.speed ? renderSpeed(view) : nothing}
          ${isBlank ? nothing : renderCopyButton(view, "Copy output", () => runner.screen.allText())}
          ${hasTools ? renderTools(view, isBlank, isGrid) : nothing}
        </div>
      </div>
    </div>
  `;
}

/** The interpreter's messages stand under a PC's screen, where they cover nothing and are easy to read. */
function renderMessages({ runner }: View): TemplateResult | typeof nothing {
  const messages = runner.screen.messages();
  if (messages.length === 0) return nothing;
  return html`
    <div class="screen-messages" role="group" aria-label="Messages" tabindex="0">
      ${messages.map(([text, isError]) => html`<p class=${isError ? "is-error" : ""}>${prose(text)}</p>`)}
    </div>
  `;
}

function renderTools(
  { bench, session, runner, terminal, update }: View,
  isBlank: boolean,
  isGrid: boolean,
): TemplateResult {
  const tool = (name: IconName, label: string, act: () => unknown, isPressed?: boolean): TemplateResult =>
    html`<button aria-label=${label} title=${label} aria-pressed=${isPressed ?? nothing} @click=${act}>${icon(name)}</button>`;
  const screen = terminal.element.parentElement;
  const isFull = screen !== null && isFullScreen(screen);
  const save = async (): Promise<void> =>
    download(`${session.name || "screen"}.png`, await terminal.screenshot());
  // The focus returns to the screen, so that a running game still gets its keys.
  const finish = (): void => {
    if (runner.isActive) terminal.focus();
    update({});
  };
  const mute = (): void => {
    runner.isMuted = !runner.isMuted;
    finish();
  };
  const resize = async (): Promise<void> => {
    if (terminal.element.parentElement) await toggleFullScreen(terminal.element.parentElement);
    finish();
  };
  const runOrStop = runner.isActive
    ? tool("stop", "Stop", () => runner.stop())
    : tool("run", "Run", () => bench.run(true));
  return html`
    ${isBlank ? nothing : tool("camera", "Save screenshot", () => save().then(finish))}
    ${isGrid || runner.isPc ? tool(runner.isMuted ? "muted" : "sound", "Mute", mute, runner.isMuted) : nothing}
    ${isFull ? runOrStop : nothing}
    ${tool(isFull ? "shrink" : "grow", isFull ? "Leave full screen" : "Full screen", resize)}
  `;
}

function hintFor({ session, runner: { report, isLocked } }: View): string {
  const { choice } = session.text;
  if (report.state !== "done")
    return `Press Run to see what the program ${choice.dialect.hasGrid ? "does" : "prints"}.${isLocked ? "" : " Or click here and type HELP."}`;
  return `The program printed nothing.${choice.dialect.hasRegisters ? " Its results are in the registers." : ""}`;
}

function describe({ session, terminal, runner: { report, scanning } }: View): string {
  const ofFile = report.file ? ` of ${report.file}` : "";
  const name = terminal.game?.settings?.title || report.file;
  const isOutdated = session.text.isNewerThanRun;
  switch (report.state) {
    case "idle":
      return "Ready";
    case "running":
    case "sleeping":
      return `${scanning ? "Scanning" : "Running"}${isOutdated && !report.file ? " the version before your edits" : name ? ` ${name}` : ""}`;
    case "input":
      return "Type an answer, then Enter";
    case "key":
      return "Press a key";
    case "paused":
      if (isOutdated && report.current) return "Edited: Run or Step starts afresh";
      return report.current ? `Paused before line ${report.current[0]}${ofFile}` : "Paused at the prompt";
    case "done":
      return "Finished";
    case "error":
      return report.error?.line === undefined ? "Error" : `Error in line ${report.error.line}${ofFile}`;
  }
}

function renderSeed({ bench, runner }: View): TemplateResult {
  const isKept = runner.seed !== undefined;
  const toggle = (): void => {
    runner.seed = isKept ? undefined : runner.loaded?.seed;
    bench.changed();
  };
  return html`
    <label class="seed" title="With the same seed, RND gives the same numbers again">
      <input type="checkbox" .checked=${isKept} @change=${toggle} />Keep seed ${runner.seed ?? runner.loaded?.seed}
    </label>
  `;
}
