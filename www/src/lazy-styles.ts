// Style sheets that download with the code that needs them, and so not with every embedded example.
// Invariant: a root adopts each sheet once, after the element's own.

/** Makes a function that gives a root some styles. */
export function lazyStyles(styles: string): (root: ShadowRoot) => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  return (root) => {
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
  };
}
