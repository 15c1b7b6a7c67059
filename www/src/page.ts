// The playground page: the element, with examples, links and a draft that survives a reload.
// Invariant: the address holds a link only while the editor holds that link's program unchanged.
import "./embed";
import type { Project } from "../generated/goto10.js";
import type { BasicPlayground } from "./element/playground";
import { EXAMPLES } from "./examples";

/** Session storage belongs to one tab, so two tabs never overwrite each other. */
const DRAFT_KEY = "goto10.draft";
const SAVE_DELAY = 300;

function start(playground: BasicPlayground): void {
  let saveTimer: number | undefined;

  function saveDraft(): void {
    if (saveTimer === undefined) return;
    clearTimeout(saveTimer);
    saveTimer = undefined;
    try {
      sessionStorage.setItem(DRAFT_KEY, playground.fragment());
    } catch {
      playground.alert(
        "This browser would not keep your program, so a reload will lose it. Share gives a link to it.",
      );
    }
  }

  function readDraft(): Project | undefined {
    try {
      return playground.readLink(sessionStorage.getItem(DRAFT_KEY) ?? "")?.project;
    } catch {
      // Storage is refused here. Saving says so, if it comes to that.
      return undefined;
    }
  }

  function followLink(link = playground.readLink(location.hash)): void {
    if (!link) return;
    playground.layout = link.embed ? "frame" : "page";
    playground.open(link.project);
    if (link.run) playground.run({ focus: !link.embed });
  }

  const link = playground.readLink(location.hash);
  const draft = link?.embed ? undefined : readDraft();
  if (draft) playground.open(draft, { edited: true });
  else if (EXAMPLES[0] && !link) playground.open(EXAMPLES[0].project);
  followLink(link);

  addEventListener("hashchange", () => followLink());
  addEventListener("pagehide", saveDraft);
  playground.addEventListener("projectchange", () => {
    if (playground.layout !== "page") return;
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    clearTimeout(saveTimer);
    saveTimer = setTimeout(saveDraft, SAVE_DELAY);
  });
  // The shortcuts work even when nothing has the focus.
  addEventListener("keydown", (event) => {
    if (event.target === document.body) playground.handleShortcut(event);
  });
}

const playground = document.querySelector("basic-playground");
if (playground) playground.examples = EXAMPLES;
playground?.ready.then(
  () => start(playground),
  // The element shows its own failure to load.
  console.warn,
);
