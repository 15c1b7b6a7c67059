// The bundled font. A shadow root cannot declare one, so it joins the document under a name of its own.
import url from "@fontsource/ibm-plex-mono/files/ibm-plex-mono-latin-400-normal.woff2";

let loading: Promise<unknown> | undefined;

/** Never fails: without the font, the system's monospace one stands in. */
export function loadFont(): Promise<unknown> {
  loading ??= new FontFace("goto10 mono", `url("${url}")`)
    .load()
    .then((font) => document.fonts.add(font), console.warn);
  return loading;
}
