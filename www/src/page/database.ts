// The projects in this browser's database. docs/playground.md gives the stored form.
// Invariant: a write never replaces a version that its writer has not seen.
import { type IDBPDatabase, openDB } from "idb";
import type { Project } from "../../generated/goto10.js";

export const FORMAT = 1;
const STORE = "projects";
const RECOVERY_PREFIX = "goto10.rescue.";
/** How long to wait for the database to open, since some browsers refuse by never answering. */
const TIMEOUT = 5000;

export interface Saved {
  id: string;
  version: number;
  /** When the project was last changed, in milliseconds since 1970. */
  changed: number;
  /** The id of the page load that wrote this record. */
  writer: string;
  project: Project;
}

/** A record to be written. `base` is the `changed` time of the version that it was made from. */
export interface Draft {
  saved: Saved;
  base: number;
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("");
}

let opening: Promise<IDBPDatabase> | undefined;

async function open(): Promise<IDBPDatabase> {
  const forget = (): void => {
    opening = undefined;
  };
  const opened = openDB("goto10", 1, {
    upgrade: (database) => database.createObjectStore(STORE, { keyPath: "id" }),
    // Another tab wants to upgrade or delete the database, and waits until this connection closes.
    blocking: (_current, _wanted, { target }) => {
      (target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  const timeout = new Promise<never>((_, reject) =>
    setTimeout(reject, TIMEOUT, new Error("it does not answer")),
  );
  return Promise.race([opened, timeout]);
}

function database(): Promise<IDBPDatabase> {
  opening ??= open().catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  return opening;
}

export async function readAll(): Promise<Saved[]> {
  return (await database()).getAll(STORE);
}

/**
 * Writes a draft. Returns false, and writes nothing, if another writer has changed the project since `base`.
 */
export async function write({ saved, base }: Draft): Promise<boolean> {
  const { store, done } = (await database()).transaction(STORE, "readwrite");
  const put = async (): Promise<boolean> => {
    const stored: Saved | undefined = await store.get(saved.id);
    const isOwn = stored?.writer === saved.writer;
    if (stored && !isOwn && stored.changed !== base) return false;
    if (!isOwn || stored.changed <= saved.changed) await store.put(saved);
    return true;
  };
  // A full disk shows only as the transaction's abort.
  return (await Promise.all([put(), done]))[0];
}

export async function remove(id: string): Promise<void> {
  await (await database()).delete(STORE, id);
}

/**
 * Saves a draft in localStorage, which is synchronous, because a closing page cannot wait for the database.
 */
export function saveForRecovery(draft: Draft): void {
  try {
    localStorage.setItem(RECOVERY_PREFIX + newId(), JSON.stringify(draft));
  } catch {
    // The database's write may still succeed, and the page is closing, so there is no way to warn the user.
  }
}

export async function recoverDrafts(): Promise<void> {
  for (const key of Object.keys(localStorage).filter((key) => key.startsWith(RECOVERY_PREFIX))) {
    const draft: Draft | null = JSON.parse(localStorage.getItem(key) ?? "null");
    if (draft && !(await write(draft)))
      await write({ ...draft, saved: { ...draft.saved, id: key.slice(RECOVERY_PREFIX.length) } });
    localStorage.removeItem(key);
  }
}
