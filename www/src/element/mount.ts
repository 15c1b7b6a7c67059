// An element's workbench over its life: built when it is first needed, and freed when the element is removed.
// Invariant: what is asked of it takes effect in order, and the reader's edits outlast every rebuilding.
import type { Project } from "../../generated/goto10.js";
import { difference } from "../editor/difference";
import { messageOf } from "../errors";
import { loadFont } from "../terminal/font";
import { guard, isTrap, release, type Survivor } from "../traps";
import { isWhole, loadWasm, loadWhole } from "../wasm";
import { readContent, untilParsed } from "./content";
import { InMemoryStore } from "./in-memory-store";
import { programProject } from "./session";
import { type Owner, Workbench } from "./workbench";

type Action = (bench: Workbench) => void;

export interface Host extends HTMLElement {
  readonly renderRoot: HTMLElement | DocumentFragment;
  readonly updateComplete: Promise<unknown>;
  requestUpdate(): void;
}

/** Traps that come this often are caused by the project itself, and starting again would never end. */
const MOST_TRAPS = 3;
const TRAP_PERIOD = 5000;
const HAS_RECOVERED =
  "goto10 had an internal error, and has started again. Your work is kept, and the run has stopped.";
const KEEPS_FAILING = "goto10 keeps failing on this program. Copy it from here, then reload.";

export class Mount implements Survivor {
  bench: Workbench | undefined;
  failure: string | undefined;
  readonly memoryStore = new InMemoryStore(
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
  /** The workbench, even while it is being filled. */
  #latest: Workbench | undefined;
  #waiting: Action[] = [];
  #trapTimes: number[] = [];

  /** `prepare` is given each new workbench, and may fill it with other than the element's own content. */
  constructor(
    readonly host: Host,
    readonly attributes: (project: Project) => Project,
    readonly prepare: (bench: Workbench) => Promise<void> | undefined,
  ) {
    this.owner = {
      store: this.memoryStore,
      requestUpdate: () => host.requestUpdate(),
      emit: (name, detail) => host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true })),
    };
  }

  build(): Promise<void> {
    if (!this.#building) {
      const building = this.#build();
      this.#building = building;
      building.catch((error: unknown) => {
        const cause = messageOf(error);
        if (this.#building === building && !isTrap(error))
          this.failure ??= `goto10 could not start. Check the connection, and reload. ${cause}`;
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
    const { bench, memoryStore } = this;
    if (!bench) {
      if (forced || !memoryStore.edited || memoryStore.hasMoved)
        [this.parked, memoryStore.edited] = [undefined, undefined];
      return hasOutgrown ? this.build().then(() => true) : false;
    }
    const project = await this.#read(bench);
    if (bench !== this.bench || !project) return false;
    const isSame = JSON.stringify(project) === JSON.stringify(memoryStore.project);
    memoryStore.project = project;
    if (memoryStore.hasMoved) {
      bench.load(memoryStore.recall() ?? this.attributes(project));
      return true;
    }
    if (isSame) return false;
    if (memoryStore.edited && !forced) return false;
    this.restore();
    return true;
  }

  restore(): void {
    if (this.memoryStore.project) this.bench?.open(this.attributes(this.memoryStore.project));
  }

  free(): void {
    if (!this.bench) return;
    this.parked = this.bench.session.project;
    this.#letGo();
  }

  abandon(): () => void {
    const inFlight = this.#latest?.inFlight;
    if (this.#latest?.lastKnown) this.parked = this.#latest.lastKnown;
    try {
      this.#letGo();
    } catch {
      // What the trap left half done cannot be freed, and goes with the old instance.
    }
    this.#trapTimes = [...this.#trapTimes.filter((time) => time > Date.now() - TRAP_PERIOD), Date.now()];
    if (this.#trapTimes.length >= MOST_TRAPS) this.failure = KEEPS_FAILING;
    this.#waiting.unshift((bench) => {
      bench.showFile(inFlight?.file);
      if (inFlight) bench.editor.edit(difference(bench.session.source, inFlight.text));
      bench.notices.alert(HAS_RECOVERED);
    });
    return () => void this.build();
  }

  #letGo(): void {
    const bench = this.#latest;
    [this.bench, this.#latest, this.#building] = [undefined, undefined, undefined];
    release(this);
    this.host.requestUpdate();
    bench?.dispose();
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
    if (this.failure) throw new Error(this.failure);
    const [wasm] = await Promise.all([
      this.#needsWhole() ? loadWhole() : loadWasm(),
      loadFont(),
      untilParsed(),
    ]);
    const root = this.host.shadowRoot ?? this.host.attachShadow({ mode: "open" });
    guard(this);
    const bench = new Workbench(wasm, root, this.owner);
    this.#latest = bench;
    if (this.parked && !this.memoryStore.hasMoved) bench.load(this.parked);
    else {
      const project = await this.#read(bench);
      const { alert } = bench.notices.shown;
      this.memoryStore.project = project ?? programProject("");
      bench.load(this.attributes(this.memoryStore.project));
      const remembered = this.memoryStore.recall();
      if (remembered) bench.load(remembered);
      if (alert) bench.notices.show("alert", alert);
    }
    await this.prepare(bench);
    if (bench !== this.#latest) return this.build();
    [this.bench, this.parked] = [bench, undefined];
    this.host.requestUpdate();
    if (this.host.isConnected) await this.host.updateComplete;
    if (bench !== this.#latest) return this.build();
    for (const action of this.#waiting.splice(0)) bench.notices.attempt(() => action(bench));
  }
}
