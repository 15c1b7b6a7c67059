// The keys and dropped files that the element handles as a whole.

import { isForInputMethod } from "../composition";
import { dropped, openPicked } from "../workbench/opening";
import type { Workbench } from "../workbench/workbench";

export function handleShortcut(bench: Workbench, event: KeyboardEvent): void {
  const { session, terminal, editor } = bench;
  if (isForInputMethod(event)) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) bench.run(true);
  else if (event.key === "F10")
    bench.step(event.shiftKey ? "out" : event.ctrlKey || event.metaKey ? "over" : "into");
  else if (event.key !== "Escape" || editor.wantsEscape) return;
  else if (session.runner.readsEscape && event.composedPath().includes(terminal.element)) return;
  else if ((event.composedPath()[0] as Element).matches(".panels input")) return;
  else if (session.open.isUnderway) bench.stop();
  else {
    // A tone may outlast its program. The key is left for whatever else wants it.
    bench.stop();
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

/** Takes files before the editor can paste them, and says whether any are being held over the page. */
export function handleDrag(bench: Workbench, event: DragEvent): boolean {
  if (!event.dataTransfer?.types.includes("Files")) return false;
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "drop") openPicked(bench.parts, dropped(event.dataTransfer));
  return event.type === "dragover";
}
