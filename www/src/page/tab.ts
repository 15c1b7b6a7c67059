// What belongs to this tab alone: which project it has open, and its claim on that project.
// Invariant: nothing here throws. Where the browser refuses, the database's own check still keeps tabs apart.
import type { Project } from "../../generated/goto10.js";

const KEY = "goto10.tab";

/** A saved project's id, or a project that has not been changed and so is not saved. */
type Opened = { id: string; project?: undefined } | { id?: undefined; project: Project };

export function remember(opened: Opened): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(opened));
  } catch {
    // A reload will open the newest project instead.
  }
}

export function recall(): Opened | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Gives the way to let go, unless another tab has the project. */
export function claim(id: string): Promise<(() => void) | undefined> {
  const { promise, resolve } = Promise.withResolvers<(() => void) | undefined>();
  const hold = (lock: Lock | null): Promise<void> | undefined =>
    lock ? new Promise((release) => resolve(release)) : void resolve(undefined);
  const request = async (): Promise<unknown> =>
    navigator.locks.request(`goto10.${id}`, { ifAvailable: true }, hold);
  request().catch(() => resolve(() => undefined));
  return promise;
}
