// Loads the WebAssembly module, in a browser or in Node.
// Invariant: however many machines and elements ask, it is fetched and compiled once.
import init, * as bindings from "../generated/goto10.js";

export type Wasm = typeof bindings;

interface NodeProcess {
  getBuiltinModule(name: "node:fs/promises"): { readFile(path: URL): Promise<Uint8Array> };
}

let loading: Promise<Wasm> | undefined;

async function load(): Promise<Wasm> {
  const url = new URL("../generated/goto10_bg.wasm", import.meta.url);
  // Node cannot fetch a file. An import of its file module would upset bundlers, and this call does not.
  const node = (globalThis as { process?: NodeProcess }).process;
  const onDisk = url.protocol === "file:" && node;
  await init({ module_or_path: onDisk ? node.getBuiltinModule("node:fs/promises").readFile(url) : url });
  return bindings;
}

export function loadWasm(): Promise<Wasm> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
