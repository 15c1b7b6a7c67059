// <basic-playground>: its attributes, properties, methods and events. docs/embedding.md lists them.
// Invariant: all of them may be used before `ready`, and take effect in the order they were used.
import { html, LitElement, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";
import type { Link, Project } from "../../generated/goto10.js";
import { messageOf } from "../errors";
import type { Example } from "../examples";
import styles from "../styles/element.css?inline";
import { loadFont } from "../terminal/font";
import { renderWorkbench } from "../views/layout";
import { newViewState } from "../views/view";
import { loadWasm } from "../wasm";
import { readContent } from "./content";
import { dropped, openPicked } from "./opening";
import type { RunState } from "./session";
import { Workbench } from "./workbench";

/** What a script may have assigned before the element was defined. */
const EARLY_PROPERTIES = ["source", "dialect"] as const;

export class BasicPlayground extends LitElement {
  static override styles = unsafeCSS(styles);
  static override properties = {
    layout: { reflect: true },
    panels: {},
    locked: { type: Boolean, attribute: "readonly" },
    examples: { attribute: false },
  };

  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: Lit reads the subclass through `this`.
    return [...super.observedAttributes, "dialect", "seed", "speed"];
  }

  /** `page` is the whole playground. `frame` is the bare element, filling an iframe. */
  declare layout: "page" | "frame" | undefined;
  declare panels: string | undefined;
  declare locked: boolean | undefined;
  declare examples: Example[] | undefined;
  readonly ready: Promise<void>;

  #bench: Workbench | undefined;
  #waiting: ((bench: Workbench) => void)[] = [];
  #assigned: { source?: string; dialect?: string } = {};
  #failure: string | undefined;
  #view = newViewState();
  #connected = Promise.withResolvers<void>();

  constructor() {
    super();
    for (const name of EARLY_PROPERTIES.filter((name) => Object.hasOwn(this, name))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      this[name] = value;
    }
    this.ready = this.#start();
    this.ready.catch((error: unknown) => {
      this.#failure = messageOf(error);
      this.requestUpdate();
    });
    this.addEventListener("keydown", (event) => this.handleShortcut(event), { capture: true });
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      this.addEventListener(name, (event) => this.#handleDrag(event), { capture: true });
    }
  }

  get source(): string {
    return this.#bench?.session.source ?? this.#assigned.source ?? "";
  }

  set source(source: string) {
    this.#assigned.source = String(source);
    this.#whenReady((bench) => bench.setSource(String(source)));
  }

  /** What was asked for, which may be `auto`. */
  get dialect(): string {
    return this.#bench?.session.dialect ?? this.#assigned.dialect ?? "auto";
  }

  set dialect(dialect: string) {
    this.#assigned.dialect = String(dialect);
    this.#whenReady((bench) => bench.setDialect(String(dialect)));
  }

  get output(): string {
    return this.#bench?.session.runner.output() ?? "";
  }

  get state(): RunState {
    return this.#bench?.session.state ?? "idle";
  }

  run({ focus = true }: { focus?: boolean } = {}): void {
    this.#whenReady((bench) => bench.run(focus));
  }

  stop(): void {
    this.#whenReady((bench) => bench.stop());
  }

  input(line: string): void {
    this.#whenReady((bench) => bench.session.input(String(line)));
  }

  getRegister(type: number, address: number): number {
    return this.#readyBench().session.machine.getRegister(type, address);
  }

  setRegister(type: number, address: number, value: number): void {
    this.#whenReady((bench) => bench.session.machine.setRegister(type, address, value));
    this.requestUpdate();
  }

  async link(): Promise<string> {
    await this.ready;
    return `${this.#playgroundAddress()}#${this.fragment()}`;
  }

  /** @internal The project, as the fragment of a link. */
  fragment(): string {
    const { session } = this.#readyBench();
    return session.wasm.compactFragment(session.project);
  }

  /** @internal A link that cannot be read is shown as an alert. */
  readLink(fragment: string): Link | undefined {
    const bench = this.#readyBench();
    return bench.attempt(() => bench.session.wasm.readFragment(fragment));
  }

  /** @internal `edited` marks work that exists nowhere else. */
  open(project: Project, { edited = false }: { edited?: boolean } = {}): void {
    this.#whenReady((bench) => bench.open(project, edited));
  }

  /** @internal */
  alert(text: string): void {
    this.#whenReady((bench) => bench.showAlert(text));
  }

  /** @internal */
  handleShortcut(event: KeyboardEvent): void {
    if (this.#view.dialog || event.isComposing) return;
    const bench = this.#bench;
    const isForProgram = bench?.session.readsEscape && event.composedPath().includes(bench.terminal.element);
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.run();
    else if (event.key !== "Escape" || isForProgram) return;
    else if (bench?.session.isActive || bench?.session.card?.isRunning) this.stop();
    else {
      // A tone may outlast its program. The key is left for whatever else wants it.
      this.stop();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === "dialect") this.dialect = value || "auto";
    if (name === "seed" || name === "speed") {
      this.#whenReady((bench) => {
        bench.session[name] = value ? Number(value) : undefined;
      });
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connected.resolve();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then, and its program runs on.
    queueMicrotask(() => this.isConnected || this.stop());
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("locked"))
      this.#whenReady((bench) => {
        bench.session.isLocked = Boolean(this.locked);
        bench.editor.setReadOnly(bench.session.isLocked);
      });
  }

  protected override render(): TemplateResult {
    if (this.#failure) {
      return html`<p class="splash" role="alert">goto10 could not start. Check the connection, and reload. ${this.#failure}</p>`;
    }
    if (!this.#bench) return html`<p class="splash" role="status">Loading…</p>`;
    return renderWorkbench({
      bench: this.#bench,
      state: this.#view,
      isPage: this.layout === "page",
      panels: this.panels?.toLowerCase().match(/[a-z]+/g) ?? undefined,
      examples: this.examples ?? [],
      playgroundAddress: this.#playgroundAddress(),
      update: (change) => {
        Object.assign(this.#view, change);
        this.requestUpdate();
      },
    });
  }

  async #start(): Promise<void> {
    await this.#connected.promise;
    const [wasm] = await Promise.all([loadWasm(), loadFont()]);
    const bench = new Workbench(wasm, this.renderRoot as ShadowRoot, {
      requestUpdate: () => this.requestUpdate(),
      emit: (name, detail) => this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true })),
    });
    try {
      bench.setSource(await readContent(this, wasm));
    } catch (error) {
      bench.showAlert(messageOf(error));
    }
    this.#bench = bench;
    this.requestUpdate();
    await this.updateComplete;
    for (const action of this.#waiting.splice(0)) bench.attempt(() => action(bench));
    if (this.hasAttribute("autorun") && !bench.alert && this.isConnected) bench.run(false);
  }

  /** Only the page takes files, and it does so before the editor can paste them. */
  #handleDrag(event: DragEvent): void {
    if (this.layout !== "page" || !this.#bench || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    this.#view.isDropTarget = event.type === "dragover";
    this.requestUpdate();
    if (event.type === "drop") openPicked(this.#bench, dropped(event.dataTransfer));
  }

  #whenReady(action: (bench: Workbench) => void): void {
    if (this.#bench && this.#waiting.length === 0) action(this.#bench);
    else this.#waiting.push(action);
  }

  #readyBench(): Workbench {
    if (!this.#bench) throw new Error("The playground is still loading: await its `ready` first.");
    return this.#bench;
  }

  #playgroundAddress(): string {
    if (this.layout) return location.origin + location.pathname;
    return new URL(/* @vite-ignore */ "index.html", import.meta.url).href;
  }
}
