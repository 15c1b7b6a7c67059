// Finds the program that an author wrote inside the element, or named in its `src`.
import { causeOf } from "../errors";
import type { Wasm } from "../wasm";

export async function readContent(element: HTMLElement, wasm: Wasm): Promise<string> {
  const src = element.getAttribute("src");
  if (src) return fetchProgram(src, wasm);
  // While the page is being parsed, the element exists before its children do.
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
  }
  return dedent((element.querySelector('script[type="text/basic"]') ?? element).textContent ?? "");
}

async function fetchProgram(src: string, wasm: Wasm): Promise<string> {
  try {
    const response = await fetch(src);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return wasm.decodeFile(new Uint8Array(await response.arrayBuffer()));
  } catch (error) {
    throw new Error(`Cannot load ${src}: ${causeOf(error)}.`);
  }
}

/** Removes the blank rows at each end, and the indentation that all the others share. */
function dedent(text: string): string {
  const rows = text.trimEnd().split(/\r\n?|\n/);
  const indents = rows.map((row) => row.search(/\S/));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const first = indents.findIndex((indent) => indent >= 0);
  return first < 0 ? "" : rows.slice(first).reduce((kept, row) => `${kept}${row.slice(margin)}\n`, "");
}
