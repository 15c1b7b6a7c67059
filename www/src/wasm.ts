// Loads the WebAssembly module, in a browser or in Node. The small one has all that a plain example needs.
// Invariant: however many machines and elements ask, each is fetched and compiled at most once.
import type * as WholeBindings from "../generated/goto10.js";
import type * as SmallBindings from "../generated/small/goto10.js";

/** It adds cards, links, zips and picture files. */
export type Whole = typeof WholeBindings;
export type Wasm = Pick<Whole, Exclude<keyof typeof SmallBindings, "default" | "initSync">>;

interface NodeProcess {
  getBuiltinModule(name: "node:fs/promises"): { readFile(path: URL): Promise<Uint8Array<ArrayBuffer>> };
}

interface Bindings {
  default(options: { module_or_path: Response | Uint8Array<ArrayBuffer> }): Promise<unknown>;
  __wbg_reset_state(): void;
}

const loading = new Map<string, Promise<unknown>>();
const started: Bindings[] = [];

async function start<Module extends Bindings>(importing: Promise<Module>, url: URL): Promise<Module> {
  // Node cannot fetch a file. An import of its file module would upset bundlers, and this call does not.
  const node = (globalThis as { process?: NodeProcess }).process;
  const reading =
    url.protocol === "file:" && node ? node.getBuiltinModule("node:fs/promises").readFile(url) : fetch(url);
  const [bindings, contents] = await Promise.all([importing, reading]);
  await bindings.default({ module_or_path: contents });
  started.push(bindings);
  return bindings;
}

/** Objects that were made before this throw if they are used. */
export function restartModules(): void {
  for (const bindings of started) bindings.__wbg_reset_state();
}

function once<Module>(name: string, load: () => Promise<unknown>): Promise<Module> {
  const forget = (error: unknown): never => {
    loading.delete(name);
    throw error;
  };
  if (!loading.has(name)) loading.set(name, load().catch(forget));
  return loading.get(name) as Promise<Module>;
}

export function loadWhole(): Promise<Whole> {
  return once("whole", () =>
    start(import("../generated/goto10.js"), new URL("../generated/goto10_bg.wasm", import.meta.url)),
  );
}

/** The whole module serves too, if the page has it already. */
export function loadWasm(): Promise<Wasm> {
  if (loading.has("whole")) return loadWhole();
  return once("small", () =>
    start(
      import("../generated/small/goto10.js"),
      new URL("../generated/small/goto10_bg.wasm", import.meta.url),
    ),
  );
}

export function isWhole(wasm: Wasm): wasm is Whole {
  return "Controller" in wasm;
}

/** For what only the page and a card can reach, since those always have the whole module. */
export function whole(wasm: Wasm): Whole {
  if (isWhole(wasm)) return wasm;
  throw new Error("this needs the whole playground");
}
