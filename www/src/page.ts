import { loadWasm } from "./wasm";

document.body.textContent = `goto10 ${(await loadWasm()).version()}`;
