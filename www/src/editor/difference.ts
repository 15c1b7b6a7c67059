// The edits that turn one text into another, kept small so that the cursor and breakpoints stay put.
import type { Range } from "../../generated/goto10.js";

export type Edit = Range & { insert: string };

/** The user event of a change that is its own undo step, and is never merged with the typing around it. */
export const OWN_STEP = "rewrite";

function differing(old: string, text: string, offset: number): Edit[] {
  const shorter = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
  const insert = text.slice(from, text.length - kept);
  return old === text ? [] : [{ from: offset + from, to: offset + old.length - kept, insert }];
}

export function difference(old: string, text: string): Edit[] {
  const [oldRows, rows] = [old.split("\n"), text.split("\n")];
  if (oldRows.length !== rows.length) return differing(old, text, 0);
  // The line number is compared separately. Otherwise renumbering a line and its jump would look like
  // replacing the whole row, which removes its breakpoint.
  const parts = (row: string): string[] => row.match(/^(\s*\d*)(.*)$/s)?.slice(1) ?? [];
  let offset = 0;
  return oldRows.flatMap((oldRow, position) => {
    const [[oldStart = "", oldRest = ""], [start = "", rest = ""]] = [
      parts(oldRow),
      parts(rows[position] ?? ""),
    ];
    const edits = [
      ...differing(oldStart, start, offset),
      ...differing(oldRest, rest, offset + oldStart.length),
    ];
    offset += oldRow.length + 1;
    return edits;
  });
}
