// What a game adds to a PC's screen: the mouse and touch, a shape of its own, a title and more keys.
// Invariant: the pointer is the program's only while it runs and has looked at the mouse. Until then a finger scrolls
// the page, and the mouse selects text.
import type { GameSettings } from "../../generated/goto10.js";
import type { ProgramRunner } from "../session/runner";

/** The left, right and middle buttons among a pointer's. */
const BUTTONS = 7;

interface Screen {
  element: HTMLElement;
  runner: ProgramRunner;
  canvases: { text: HTMLCanvasElement };
  signal: AbortSignal;
  focus(): void;
  reveal(): void;
}

export class GameControls {
  settings: GameSettings | undefined;
  /** The finger that stands for the mouse, which is the newest on the screen. */
  #finger: number | undefined;
  #point: [x: number, y: number] = [0, 0];

  constructor(readonly screen: Screen) {
    const [canvas, options] = [
      screen.canvases.text,
      { capture: true, passive: false, signal: screen.signal },
    ];
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
      canvas.addEventListener(type, (event) => this.#followPointer(event), options);
    // These would scroll, zoom, select, open a menu or raise a phone's keyboard.
    for (const type of ["touchstart", "mousedown", "dblclick", "contextmenu"])
      canvas.addEventListener(type, (event) => this.#take(event), options);
  }

  /** Catches up with the program, and returns whether the page must be laid out again. */
  follow(): boolean {
    const [{ element, runner, canvases }, before] = [this.screen, this.settings];
    const settings = runner.isPc ? runner.machine.gameSettings() : undefined;
    this.settings = settings;
    const cursor = this.#hasPointer ? "default" : "";
    if (canvases.text.style.cursor !== cursor) canvases.text.style.cursor = cursor;
    if (JSON.stringify(settings) === JSON.stringify(before)) return false;
    element.style.setProperty("--shape", settings ? `${settings.shape}` : null);
    const hasGrown =
      settings && before && (settings.shape < before.shape || settings.keys.length > before.keys.length);
    if (hasGrown && element.matches(":focus-within")) this.screen.reveal();
    return true;
  }

  get #hasPointer(): boolean {
    const { runner } = this.screen;
    return Boolean(this.settings?.readsMouse) && (runner.isBusy || runner.report.state === "key");
  }

  #take(event: Event): boolean {
    if (!this.#hasPointer) return false;
    if (event.cancelable) event.preventDefault();
    event.stopImmediatePropagation();
    return true;
  }

  #followPointer(event: PointerEvent): void {
    const { runner, canvases } = this.screen;
    const [isFinger, isDown] = [event.pointerType === "touch", event.type === "pointerdown"];
    // A button that goes up during a pause must not stay down.
    if (!this.#take(event) && !(this.settings?.readsMouse && event.buttons === 0)) return;
    if (isFinger && isDown) {
      // A second finger is a new click, so that two thumbs can take turns.
      runner.machine.followPointer(...this.#point, 0);
      this.#finger = event.pointerId;
    }
    if (isFinger && event.pointerId !== this.#finger) return;
    if (isDown && !isFinger) this.screen.focus();
    if (isDown && event.isTrusted) canvases.text.setPointerCapture(event.pointerId);
    const { left, top, width, height } = canvases.text.getBoundingClientRect();
    if (event.type !== "pointercancel")
      this.#point = [(event.clientX - left) / width, (event.clientY - top) / height];
    runner.machine.followPointer(...this.#point, event.buttons & BUTTONS);
  }
}
