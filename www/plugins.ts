// Vite plugins that add the font's licence, the content security policy and the service worker's file list.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

/**
 * The content security policy, which docs/embedding.md explains. Static hosts cannot send headers, so each
 * page carries it in a meta tag.
 */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'";
/** The playground's policy, which adds the WebSocket of `goto10 bridge`. The bridge picks its own port. */
const PLAYGROUND_POLICY = `${POLICY}; connect-src 'self' ws://127.0.0.1:*`;

/** Copies the font's licence into the site, since it must be distributed with the font. */
export const fontLicence: Plugin = {
  name: "font-licence",
  generateBundle() {
    const source = readFileSync(
      new URL("../node_modules/@fontsource/ibm-plex-mono/LICENSE", import.meta.url),
    );
    this.emitFile({ type: "asset", fileName: "assets/ibm-plex-mono-LICENSE.txt", source });
  },
};

export const contentPolicy: Plugin = {
  name: "content-policy",
  apply: "build",
  transformIndexHtml: (page, { path }) =>
    page.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${path === "/index.html" ? PLAYGROUND_POLICY : POLICY}" />`,
    ),
};

/** Tells the service worker every file of this version, and its hash. */
export const serviceWorker: Plugin = {
  name: "service-worker",
  writeBundle({ dir = "" }) {
    const hash = (contents: Buffer | string): string =>
      createHash("sha256").update(contents).digest("base64");
    const isWanted = (path: string): boolean =>
      path !== "worker.js" && !/\.(md|txt)$/.test(path) && statSync(join(dir, path)).isFile();
    const paths = readdirSync(dir, { recursive: true, encoding: "utf8" }).filter(isWanted).sort();
    const files = JSON.stringify(
      Object.fromEntries(
        paths.map((path) => [path.replaceAll("\\", "/"), `sha256-${hash(readFileSync(join(dir, path)))}`]),
      ),
    );
    const code = readFileSync(join(dir, "worker.js"), "utf8");
    writeFileSync(
      join(dir, "worker.js"),
      `const VERSION = "${hash(files + code)}";\nconst FILES = ${files};\n${code}`,
    );
  },
};
