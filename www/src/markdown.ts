// Turns fenced `basic` code blocks, as Markdown generators render them, into playgrounds.
// Invariant: a block's contents are copied as text, and never parsed as HTML.
import { untilParsed } from "./element/content";
import { loadWasm } from "./wasm";

const FLAGS = ["autorun", "readonly"];

/**
 * Finds the block to replace, and the words of its fence. Generators put those words on the `code`, on the
 * `pre`, or on a `div` around both.
 */
function fenceOf(pre: HTMLElement): [block: Element, words: string[]] {
  const box = pre.closest('div[class*="language-"]');
  const block = box?.querySelectorAll("pre code").length === 1 ? box : pre;
  const marks = [block, pre, pre.querySelector("code")].map(
    (part) => `${part?.className} ${part?.getAttribute("data-dialect") ?? ""}`,
  );
  return [
    block,
    marks
      .join(" ")
      .toLowerCase()
      .split(/[\s,]+/),
  ];
}

export async function convertFences(): Promise<void> {
  await untilParsed();
  const blocks = [...document.querySelectorAll<HTMLElement>("pre:has(> code)")].filter(
    (pre) => !pre.closest("basic-playground"),
  );
  const fences = blocks
    .map((pre) => [pre, ...fenceOf(pre)] as const)
    .filter(([, , words]) => words.some((word) => word.startsWith("language-")));
  const dialects = fences.length ? (await loadWasm()).fenceNames() : [];
  for (const [pre, block, words] of fences) {
    const named = dialects.find(
      (name) => words.includes(`language-${name}`) || words.includes(`language-basic-${name}`),
    );
    if (!named && !words.includes("language-basic")) continue;
    const playground = document.createElement("basic-playground");
    const dialect = named ?? dialects.find((name) => words.includes(name));
    if (dialect) playground.setAttribute("dialect", dialect);
    for (const flag of FLAGS) playground.toggleAttribute(flag, words.includes(flag));
    playground.textContent = pre.querySelector(":scope > code")?.textContent ?? "";
    playground.style.marginBlock = "1em";
    block.replaceWith(playground);
  }
}
