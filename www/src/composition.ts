// Detects key presses that belong to an input method (IME), which builds a character out of several keys.

/** The `keyCode` that browsers report for a key that an input method has taken. */
const INPUT_METHOD_KEY = 229;

/**
 * Whether an input method is handling a key. `isComposing` alone is not enough, because Safari ends the
 * composition before it sends the Enter that ended it.
 */
export function isForInputMethod({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === INPUT_METHOD_KEY;
}
