// An element's workbench over its life: built when it is first needed, and freed when the element is removed.
// Invariant: what is asked of it takes effect in order, and the reader's edits outlast every rebuilding.
import type { Project } from "../../generated/goto10.js";
import { messageOf } from "../errors";
import { loadFont } from "../terminal/font";
import { isWhole, loadWasm, loadWhole } from "../wasm";
import { readContent, untilParsed } from "./content";
import { Original } from "./original";
import { programProject } from "./session";
import { type Owner, Workbench } from "./workbench";

type Action = (bench: Workbench) => void;

export interface Host extends HTMLElement {
  readonly renderRoot: HTMLElement | DocumentFragment;
  readonly updateComplete: Promise<unknown>;
  requestUpdate(): void;
}

export class Mount {
  bench: Workbench | undefined;
  failure: string | undefined;
  readonly original = new Original(
    (project) => {
      this.bench?.load(project);
      this.bench?.changed();
    },
    () => this.host.getAttribute("remember"),
  );
  /** What the workbench held when it was freed. */
  parked: Project | undefined;
  readonly owner: Owner;
  #building: Promise<void> | undefined;
  #waiting: Action[] = [];

  /** `prepare` fills a new workbench, where the element's own content is not what it shows. */
  constructor(
    readonly host: Host,
    readonly attributes: (project: Project) => Project,
    readonly prepare: (bench: Workbench) => Promise<void> | undefined,
  ) {
    this.owner = {
      keeper: this.original,
      requestUpdate: () => host.requestUpdate(),
      emit: (name, detail) => host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true })),
    };
  }

  build(): Promise<void> {
    if (!this.#building) {
      this.#building = this.#build();
      this.#building.catch((error: unknown) => {
        this.failure = messageOf(error);
        this.host.requestUpdate();
      });
    }
    return this.#building;
  }

  /** It waits for the workbench, and does not ask for one. */
  whenBuilt(action: Action): void {
    if (this.bench && this.#waiting.length === 0) action(this.bench);
    else this.#waiting.push(action);
  }

  /** Takes on the element's content again. The reader's edits stay, unless it is `forced`. It says whether it shows it. */
  async reread(forced: boolean): Promise<boolean> {
    const hasOutgrown = this.bench && this.#needsWhole() && !isWhole(this.bench.session.wasm);
    if (hasOutgrown) this.free();
    const { bench, original } = this;
    if (!bench) {
      if (forced || !original.edited) [this.parked, original.edited] = [undefined, undefined];
      return hasOutgrown ? this.build().then(() => true) : false;
    }
    const project = await this.#read(bench);
    if (bench !== this.bench || !project || JSON.stringify(project) === JSON.stringify(original.project))
      return false;
    original.project = project;
    if (original.edited && !forced) return false;
    this.restore();
    return true;
  }

  restore(): void {
    if (this.original.project) this.bench?.open(this.attributes(this.original.project));
  }

  free(): void {
    if (!this.bench) return;
    this.parked = this.bench.session.project;
    this.bench.dispose();
    [this.bench, this.#building] = [undefined, undefined];
    this.host.requestUpdate();
  }

  #needsWhole(): boolean {
    const { host } = this;
    return (
      host.hasAttribute("layout") ||
      host.hasAttribute("project") ||
      /files/i.test(host.getAttribute("panels") ?? "")
    );
  }

  async #read(bench: Workbench): Promise<Project | undefined> {
    try {
      return await readContent(this.host, bench.session.wasm);
    } catch (error) {
      bench.notices.alert(messageOf(error));
      return undefined;
    }
  }

  async #build(): Promise<void> {
    const [wasm] = await Promise.all([
      this.#needsWhole() ? loadWhole() : loadWasm(),
      loadFont(),
      untilParsed(),
    ]);
    const root = this.host.shadowRoot ?? this.host.attachShadow({ mode: "open" });
    const bench = new Workbench(wasm, root, this.owner);
    if (this.parked) bench.load(this.parked);
    else {
      const project = await this.#read(bench);
      const { alert } = bench.notices.shown;
      this.original.project = project ?? programProject("");
      bench.load(this.attributes(this.original.project));
      const remembered = this.original.recall();
      if (remembered) bench.load(remembered);
      if (alert) bench.notices.show("alert", alert);
      await this.prepare(bench);
    }
    [this.bench, this.parked] = [bench, undefined];
    this.host.requestUpdate();
    if (this.host.isConnected) await this.host.updateComplete;
    for (const action of this.#waiting.splice(0)) bench.notices.attempt(() => action(bench));
  }
}
