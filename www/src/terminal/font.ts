// Loads the bundled font. A shadow root cannot declare a font, so it is added to the document under a name of
// its own.
import url from "@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-400-normal.woff2";

let loading: Promise<unknown> | undefined;

/** Loads the font once. It never rejects: if the download fails, the system's monospace font is used. */
export function loadFont(): Promise<unknown> {
  loading ??= new FontFace("goto10 mono", `url("${url}")`)
    .load()
    .then((font) => document.fonts.add(font), console.warn);
  return loading;
}
