export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As the start of a sentence. */
export function messageOf(error: unknown): string {
  const cause = causeOf(error);
  return cause.charAt(0).toUpperCase() + cause.slice(1);
}
