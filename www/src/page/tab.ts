// The state of this tab alone: the project that each history entry has open, and the tab's lock on a project.
// Invariant: nothing here throws. Without locks, the database's version check still keeps tabs apart.
import type { Project } from "../../generated/goto10.js";

const KEY = "goto10.tab";

/** A saved project's id, or a project that has not been changed and so is not saved. */
export type Opened = { id: string; project?: undefined } | { id?: undefined; project: Project };

export function remember(opened: Opened): void {
  try {
    // Browsers limit how often `replaceState` may be called, and a project is saved at every key.
    if (opened.id === undefined || opened.id !== openedInEntry()?.id)
      history.replaceState({ [KEY]: opened }, "");
    sessionStorage.setItem(KEY, JSON.stringify(opened));
  } catch {
    // A reload will open the newest project instead.
  }
}

/** What was open when the tab was last at this entry of its history. */
export function openedInEntry(): Opened | undefined {
  return history.state?.[KEY];
}

export function recall(): Opened | undefined {
  try {
    return openedInEntry() ?? JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Locks a project for this tab. Resolves to a function that releases the lock, or to undefined if another tab
 * holds it.
 */
export function claim(id: string): Promise<(() => void) | undefined> {
  const { promise, resolve } = Promise.withResolvers<(() => void) | undefined>();
  const hold = (lock: Lock | null): Promise<void> | undefined =>
    lock ? new Promise((release) => resolve(release)) : void resolve(undefined);
  const request = async (): Promise<unknown> =>
    navigator.locks.request(`goto10.${id}`, { ifAvailable: true }, hold);
  request().catch(() => resolve(() => undefined));
  return promise;
}
