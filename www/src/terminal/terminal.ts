// The page's side of the canvas terminal: its size, its scroll bar and the pointer.
// Invariant: the text's canvas has exactly one pixel for each device pixel, and is never stretched.
import type { RunState, Theme } from "../../generated/goto10.js";
import type { Canvases, ProgramRunner } from "../session/runner";
import type { Session } from "../session/session";
import { isWhole } from "../wasm";
import type { GameControls } from "./game-controls";
import { LineField } from "./line-field";
import { ScreenReaderLog } from "./screen-reader-log";

/** The width of a PC's monitor over its height. Every mode but an image is stretched to it. */
const MONITOR_SHAPE = 4 / 3;

function block(className: string, ...children: HTMLElement[]): HTMLElement {
  const element = document.createElement("div");
  element.className = className;
  element.append(...children);
  return element;
}

export class Terminal {
  readonly element: HTMLElement;
  readonly runner: ProgramRunner;
  /** What only a PC's games need. It arrives soon after the whole module. */
  game: GameControls | undefined;
  readonly #field: LineField;
  readonly #log: ScreenReaderLog;
  /** Stays in view while the spacer below it gives the scroll bar its length. */
  readonly #window: HTMLElement;
  /** Holds the canvases and the field, in the middle of the window. */
  readonly #stage: HTMLElement;
  readonly #spacer = block("terminal-spacer");
  readonly #scroller: HTMLElement;
  #ownScrollTop = 0;
  #isGrid = false;
  #showsPc = false;
  /** How many of a PC's screen and its keypad are showing. */
  #pcParts = 0;
  /** Whether the element had the focus or the pointer when the screen was last focused. */
  #isInUse = false;

  constructor(
    readonly canvases: Canvases,
    session: Session,
    /** Aborting this signal removes the listeners and observers that would outlive the session. */
    readonly signal: AbortSignal,
  ) {
    this.runner = session.runner;
    this.#field = new LineField(session, {
      moved: () => this.#placeScrollBar(),
      page: (direction) => this.#scroller.scrollBy(0, direction * this.#scroller.clientHeight * 0.8),
    });
    this.#log = new ScreenReaderLog(this.runner, signal);
    for (const canvas of Object.values(canvases)) canvas.setAttribute("aria-hidden", "true");
    canvases.backdrop.className = "backdrop";
    canvases.overlay.className = "overlay";
    this.#stage = block("terminal-stage", canvases.text, this.#field.element);
    this.#window = block("terminal-window", this.#stage);
    this.#scroller = block("terminal-scroller", this.#window, this.#spacer);
    this.element = block("terminal", this.#scroller, this.#log.element, this.#log.page);

    const sizes = new ResizeObserver(() => this.#reshape());
    sizes.observe(this.#window);
    signal.addEventListener("abort", () => sizes.disconnect());
    this.#watchPixelRatio();
    this.#scroller.addEventListener("scroll", () => this.#scrolled(), { signal: this.signal });
    this.#listenToPointer();
    if (isWhole(session.wasm))
      import("./game-controls").then(({ GameControls }) => {
        this.game = new GameControls(this);
      });
  }

  /** Focuses the screen. The page scrolls to it only if the element already has the focus or the pointer. */
  focus(): void {
    this.#isInUse = (this.element.getRootNode() as ShadowRoot).host?.matches(":focus-within, :hover");
    this.#field.focus();
    if (this.#isInUse) this.reveal();
  }

  /** Scrolls the page to the screen. It waits for the next frame, by when any keypad is in place. */
  reveal(): void {
    requestAnimationFrame(() => this.element.parentElement?.scrollIntoView({ block: "nearest" }));
  }

  /** Asks a phone for its own keyboard. */
  openKeyboard(): void {
    this.#field.focus({ toType: true });
  }

  /** Returns what is in view as a PNG. A grid is saved at its natural size, and a PC's screen in its shape. */
  screenshot(): Promise<Blob> {
    const { text, backdrop } = this.canvases;
    const { width, height } = this.#isGrid ? backdrop : text;
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    this.runner.screen.copyTextTo(canvas);
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    context.globalCompositeOperation = "destination-over";
    if (this.#isGrid) context.drawImage(backdrop, 0, 0);
    context.fillStyle = this.#isGrid ? "black" : this.#theme().paper;
    context.fillRect(0, 0, width, height);
    return new Promise((resolve) => canvas.toBlob((png) => resolve(png ?? new Blob())));
  }

  /** Catches up with the runner, which has just drawn. Returns whether the layout around it must change. */
  follow(before: RunState): boolean {
    const [{ screen }, { backdrop, overlay }] = [this.runner, this.canvases];
    const hasNewShape =
      this.game?.follow() || this.#isGrid !== screen.isGrid() || this.#showsPc !== screen.showsPc();
    if (hasNewShape) {
      this.#isGrid = this.element.classList.toggle("shows-grid", screen.isGrid());
      this.#showsPc = this.element.classList.toggle("shows-pc", screen.showsPc());
      if (this.#showsPc) this.#stage.prepend(overlay);
      else overlay.remove();
      if (this.#isGrid) this.#stage.prepend(backdrop);
      else backdrop.remove();
      this.#reshape();
    }
    this.#field.follow(before);
    // A PC's screen and its keypad may appear long after Run, and must not be left partly out of view.
    const parts = Number(this.#showsPc) + Number(this.runner.isPc && this.runner.readsKeys);
    if (parts > this.#pcParts && this.#isInUse && this.element.matches(":focus-within")) this.reveal();
    const hasChanged = hasNewShape || parts !== this.#pcParts;
    this.#pcParts = parts;
    this.#log.follow();
    this.#placeScrollBar();
    return hasChanged;
  }

  #reshape(): void {
    const box = this.#window.getBoundingClientRect();
    const { text, backdrop } = this.canvases;
    const shape = this.#showsPc
      ? { width: this.game?.settings?.shape ?? MONITOR_SHAPE, height: 1 }
      : backdrop;
    const scale = Math.min(box.width / shape.width, box.height / shape.height);
    const fitted = this.#isGrid ? { width: shape.width * scale, height: shape.height * scale } : box;
    const [width, height] = [
      Math.floor(fitted.width * devicePixelRatio),
      Math.floor(fitted.height * devicePixelRatio),
    ];
    if (width === 0 || height === 0) return;
    text.style.width = `${width / devicePixelRatio}px`;
    text.style.height = `${height / devicePixelRatio}px`;
    // The margin is rounded to whole device pixels, since text that lay between them would blur.
    const margin = (room: number, used: number): string =>
      `${Math.floor((room * devicePixelRatio - used) / 2) / devicePixelRatio}px`;
    this.#stage.style.inset = `${margin(box.height, height)} auto auto ${margin(box.width, width)}`;
    this.runner.screen.reshape(width, height, devicePixelRatio, this.#theme());
    this.#placeScrollBar();
  }

  #theme(): Theme {
    const style = getComputedStyle(this.element);
    const colour = (name: string): string => style.getPropertyValue(`--screen-${name}`);
    return {
      font: style.fontFamily,
      paper: colour("paper"),
      output: colour("output"),
      notice: colour("notice"),
      error: colour("error"),
      selection: colour("selection"),
    };
  }

  /** Watches the pixel ratio, which a move to another monitor changes without a resize. */
  #watchPixelRatio(): void {
    const changed = (): void => {
      this.#reshape();
      this.#watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      once: true,
      signal: this.signal,
    });
  }

  #placeScrollBar(): void {
    // The user may have scrolled without a scroll event yet, and that must not be undone.
    this.#scrolled();
    const { scrollRange, scrollTop, cursorLeft, cursorTop } = this.runner.screen.viewport();
    this.#spacer.style.height = `${scrollRange}px`;
    this.#scroller.scrollTop = scrollTop;
    this.#ownScrollTop = this.#scroller.scrollTop;
    this.#field.place(cursorLeft, cursorTop);
  }

  #scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    if (scrollTop === this.#ownScrollTop) return;
    this.#ownScrollTop = scrollTop;
    this.runner.screen.scrollTo(
      scrollTop + clientHeight >= scrollHeight - 2 ? Number.MAX_SAFE_INTEGER : scrollTop,
    );
  }

  #listenToPointer(): void {
    const { runner } = this;
    const canvas = this.canvases.text;
    const point = ({ clientX, clientY }: MouseEvent): [number, number] => {
      const { left, top } = canvas.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    // A finger scrolls, and a mouse or pen selects.
    canvas.addEventListener("pointerdown", (event) => {
      if (event.pointerType === "touch" || event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      runner.screen.selectAt(...point(event), event.shiftKey);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.pointerType === "touch" || !canvas.hasPointerCapture(event.pointerId)) return;
      const [x, y] = point(event);
      this.#scroller.scrollBy(0, Math.min(y, 0) + Math.max(y - canvas.clientHeight, 0));
      runner.screen.selectAt(x, y, true);
    });
    canvas.addEventListener("dblclick", (event) => runner.screen.selectWordAt(...point(event)));
    this.#window.addEventListener("mousedown", (event) => {
      event.preventDefault();
      this.#field.focus({ toType: runner.isAtPrompt });
    });
  }
}
