// Turns caught errors into text for the user.
// Invariant: a WebAssembly trap that passes through here still reaches the recovery in traps.ts.
import { isTrap } from "./traps";

/** Returns an error's message. A WebAssembly trap is also reported to the window, which starts recovery. */
export function causeOf(error: unknown): string {
  if (isTrap(error)) reportError(error);
  return error instanceof Error ? error.message : String(error);
}

/** Returns an error's message with a capital letter, for use as the start of a sentence. */
export function messageOf(error: unknown): string {
  return sentence(causeOf(error));
}

/** Gives a clause from the engine a capital letter. */
export function sentence(clause: string): string {
  return clause.charAt(0).toUpperCase() + clause.slice(1);
}
