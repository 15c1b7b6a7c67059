// Explains the keyword, or the name of the program's own, that the pointer rests on.
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { render } from "lit";
import { renderEntry } from "../markup/entry";
import type { Session } from "../session/session";

export function hover({ text }: Session): Extension {
  return hoverTooltip(
    (_, position, side) => {
      const [{ analysis, choice }, offset] = [text, Math.max(0, side < 0 ? position - 1 : position)];
      const found = analysis.keywordAt(offset) ?? (choice.dialect.countsRows && analysis.nameAt(offset));
      if (!found) return null;
      const [{ from, to }, entry] = found;
      const dom = document.createElement("div");
      dom.className = "entry hover";
      render(renderEntry(entry), dom);
      return { pos: from, end: to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
}
