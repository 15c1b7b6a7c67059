// The screen, and the strip under it that says what the run is doing.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { download } from "../download";
import type { Session } from "../session/session";
import { isFullScreen, toggleFullScreen } from "../terminal/full-screen";
import { SLOW_MOTION } from "../workbench/debugging";
import { renderCopyButton } from "./copy";
import { type IconName, icon } from "./icons";
import { renderKeypad } from "./keypad";
import { typedValue, type View } from "./view";

/** In statements a second. */
const SPEEDS = [1_000_000, 100_000, 30_000, 10_000, 3000, 1000, 100, 10, SLOW_MOTION, 1];

export function renderScreen(view: View): TemplateResult {
  const { session, terminal } = view.bench;
  const isBlank = session.screen.isBlank();
  const isGrid = isBlank && !session.isActive ? session.choice.dialect.hasGrid : session.screen.isGrid();
  const hasTools = Boolean(view.page) || isGrid;
  const { state } = session.report;
  return html`
    <div class="screen ${isGrid ? "is-grid" : ""}" @fullscreenchange=${() => view.update({})}>
      ${terminal.element}
      ${isBlank && !session.isActive ? html`<p class="screen-hint">${hintFor(session)}</p>` : nothing}
      ${session.readsKeys ? renderKeypad(view) : nothing}
      <div class="strip">
        <span class="state is-${state}" role="status">${describe(session)}</span>
        ${session.loaded?.usesSeed || session.seed !== undefined ? renderSeed(view) : nothing}
        <div class="tools">
          ${view.page && session.isBusy ? html`<button aria-label="Pause" title="Pause (F10)" @click=${() => view.bench.step()}>${icon("pause")}</button>` : nothing}
          ${hasTools || session.speed !== undefined ? renderSpeed(view) : nothing}
          ${isBlank ? nothing : renderCopyButton(view, "Copy output", () => session.screen.allText())}
          ${hasTools ? renderTools(view, isBlank, isGrid) : nothing}
        </div>
      </div>
    </div>
  `;
}

function renderTools({ bench, update }: View, isBlank: boolean, isGrid: boolean): TemplateResult {
  const { session, terminal } = bench;
  const tool = (name: IconName, label: string, act: () => unknown, isPressed?: boolean): TemplateResult =>
    html`<button aria-label=${label} title=${label} aria-pressed=${isPressed ?? nothing} @click=${act}>${icon(name)}</button>`;
  const screen = terminal.element.parentElement;
  const isFull = screen !== null && isFullScreen(screen);
  const save = async (): Promise<void> =>
    download(`${session.name || "screen"}.png`, await terminal.screenshot());
  // A game must go on getting its keys.
  const finish = (): void => {
    if (session.isActive) terminal.focus();
    update({});
  };
  const mute = (): void => {
    session.isMuted = !session.isMuted;
    finish();
  };
  const resize = async (): Promise<void> => {
    if (terminal.element.parentElement) await toggleFullScreen(terminal.element.parentElement);
    finish();
  };
  const runOrStop = session.isActive
    ? tool("stop", "Stop", () => session.runner.stop())
    : tool("run", "Run", () => bench.run(true));
  return html`
    ${isBlank ? nothing : tool("camera", "Save screenshot", () => save().then(finish))}
    ${isGrid ? tool(session.isMuted ? "muted" : "sound", "Mute", mute, session.isMuted) : nothing}
    ${isFull ? runOrStop : nothing}
    ${tool(isFull ? "shrink" : "grow", isFull ? "Leave full screen" : "Full screen", resize)}
  `;
}

function renderSpeed({ bench }: View): TemplateResult {
  const { session } = bench;
  const pick = (event: Event): void => {
    session.speed = Number(typedValue(event));
    if (session.readsKeys) bench.terminal.focus();
    bench.changed();
  };
  const speeds = [...new Set([session.speed ?? [], SPEEDS].flat())].sort((a, b) => b - a);
  return html`
    <select aria-label="Speed" title="Statements a second" @change=${pick}>
      <option value="0" .selected=${live(session.speed === undefined)}>Full speed</option>
      ${speeds.map((speed) => html`<option value=${speed} .selected=${live(speed === session.speed)}>${speed.toLocaleString("en")}/s</option>`)}
    </select>
  `;
}

function hintFor({ report, choice, isLocked }: Session): string {
  if (report.state !== "done")
    return `Press Run to see what the program ${choice.dialect.hasGrid ? "does" : "prints"}.${isLocked ? "" : " Or click here and type HELP."}`;
  return `The program printed nothing.${choice.dialect.hasRegisters ? " Its results are in the registers." : ""}`;
}

function describe({ report, scanning, isOutdated }: Session): string {
  switch (report.state) {
    case "idle":
      return "Ready";
    case "running":
    case "sleeping":
      return `${scanning ? "Scanning" : "Running"}${isOutdated ? " the version before your edits" : ""}`;
    case "input":
      return "Type an answer, then Enter";
    case "key":
      return "Press a key";
    case "paused":
      if (isOutdated && report.current) return "Edited: Run or Step starts afresh";
      return report.current ? `Paused before line ${report.current[0]}` : "Paused at the prompt";
    case "done":
      return "Finished";
    case "error":
      return report.error?.line === undefined ? "Error" : `Error in line ${report.error.line}`;
  }
}

function renderSeed({ bench }: View): TemplateResult {
  const { session } = bench;
  const isKept = session.seed !== undefined;
  const toggle = (): void => {
    session.seed = isKept ? undefined : session.loaded?.seed;
    bench.changed();
  };
  return html`
    <label class="seed" title="With the same seed, RND gives the same numbers again">
      <input type="checkbox" .checked=${isKept} @change=${toggle} />Keep seed ${session.seed ?? session.loaded?.seed}
    </label>
  `;
}
