import { isTrap } from "./traps";

/** A trap is never just a message. It goes on to the window, where recovery begins. */
export function causeOf(error: unknown): string {
  if (isTrap(error)) reportError(error);
  return error instanceof Error ? error.message : String(error);
}

/** As the start of a sentence. */
export function messageOf(error: unknown): string {
  const cause = causeOf(error);
  return cause.charAt(0).toUpperCase() + cause.slice(1);
}
