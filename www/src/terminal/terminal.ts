// The page's side of the canvas terminal: its size, its scroll bar and the pointer.
// Invariant: the canvas has exactly one pixel for each device pixel, and is never stretched.
import type { Theme } from "../../generated/goto10.js";
import type { RunState, Session } from "../element/session";
import { LineField } from "./line-field";
import { Mirror } from "./mirror";

function block(className: string, ...children: HTMLElement[]): HTMLElement {
  const element = document.createElement("div");
  element.className = className;
  element.append(...children);
  return element;
}

export class Terminal {
  readonly element: HTMLElement;
  readonly #field: LineField;
  readonly #mirror: Mirror;
  /** Stays in view while the spacer below it gives the scroll bar its length. */
  readonly #window: HTMLElement;
  readonly #spacer = block("terminal-spacer");
  readonly #scroller: HTMLElement;
  #ownScrollTop = 0;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly session: Session,
  ) {
    this.#field = new LineField(session, {
      moved: () => this.#placeScrollBar(),
      page: (direction) => this.#scroller.scrollBy(0, direction * this.#scroller.clientHeight * 0.8),
    });
    this.#mirror = new Mirror(session);
    canvas.setAttribute("aria-hidden", "true");
    this.#window = block("terminal-window", canvas, this.#field.element);
    this.#scroller = block("terminal-scroller", this.#window, this.#spacer);
    this.element = block("terminal", this.#scroller, this.#mirror.element);

    new ResizeObserver(() => this.#reshape()).observe(this.#window);
    this.#watchPixelRatio();
    this.#scroller.addEventListener("scroll", () => this.#scrolled());
    this.#listenToPointer();
  }

  focus(): void {
    this.#field.focus();
    this.element.scrollIntoView({ block: "nearest" });
  }

  /** Catches up with the runner, which has just drawn. */
  follow(before: RunState): void {
    this.#field.follow(before);
    this.#mirror.follow();
    this.#placeScrollBar();
  }

  #reshape(): void {
    const box = this.#window.getBoundingClientRect();
    const [width, height] = [
      Math.floor(box.width * devicePixelRatio),
      Math.floor(box.height * devicePixelRatio),
    ];
    if (width === 0 || height === 0) return;
    this.canvas.style.width = `${width / devicePixelRatio}px`;
    this.canvas.style.height = `${height / devicePixelRatio}px`;
    this.session.screen.reshape(width, height, devicePixelRatio, this.#theme());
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

  /** Moving to another monitor changes the ratio without changing the size. */
  #watchPixelRatio(): void {
    const changed = (): void => {
      this.#reshape();
      this.#watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  }

  #placeScrollBar(): void {
    // The user's scrolling may not have been announced yet, and must not be undone.
    this.#scrolled();
    const { scrollRange, scrollTop, cursorLeft, cursorTop } = this.session.screen.viewport();
    this.#spacer.style.height = `${scrollRange}px`;
    this.#scroller.scrollTop = scrollTop;
    this.#ownScrollTop = this.#scroller.scrollTop;
    this.#field.place(cursorLeft, cursorTop);
  }

  #scrolled(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    if (scrollTop === this.#ownScrollTop) return;
    this.#ownScrollTop = scrollTop;
    this.session.screen.scrollTo(
      scrollTop + clientHeight >= scrollHeight - 2 ? Number.MAX_SAFE_INTEGER : scrollTop,
    );
  }

  #listenToPointer(): void {
    const { canvas, session } = this;
    const point = ({ clientX, clientY }: MouseEvent): [number, number] => {
      const { left, top } = canvas.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    // A finger scrolls, and a mouse or pen selects.
    canvas.addEventListener("pointerdown", (event) => {
      if (event.pointerType === "touch" || event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      session.screen.selectAt(...point(event), event.shiftKey);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (event.pointerType === "touch" || !canvas.hasPointerCapture(event.pointerId)) return;
      const [x, y] = point(event);
      this.#scroller.scrollBy(0, Math.min(y, 0) + Math.max(y - canvas.clientHeight, 0));
      session.screen.selectAt(x, y, true);
    });
    canvas.addEventListener("dblclick", (event) => session.screen.selectWordAt(...point(event)));
    this.#window.addEventListener("mousedown", (event) => {
      event.preventDefault();
      this.#field.focus({ toType: true });
    });
  }
}
