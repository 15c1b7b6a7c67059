// Input methods, which build a character out of several keys.

/** What browsers report for a key that an input method has taken. */
const INPUT_METHOD_KEY = 229;

/** Safari ends the composition before it sends the Enter that ended it, so `isComposing` alone misses that one. */
export function isForInputMethod({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === INPUT_METHOD_KEY;
}
