import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

/** The font's licence must travel with it. */
const fontLicence: Plugin = {
  name: "font-licence",
  generateBundle() {
    const source = readFileSync(
      new URL("../node_modules/@fontsource/ibm-plex-mono/LICENSE", import.meta.url),
    );
    this.emitFile({ type: "asset", fileName: "assets/ibm-plex-mono-LICENSE.txt", source });
  },
};

export default defineConfig({
  base: "./",
  appType: "mpa",
  plugins: [fontLicence],
  build: {
    target: ["chrome123", "firefox128", "safari17.5"],
    assetsInlineLimit: 0,
    modulePreload: false,
    license: { fileName: "assets/third-party-licences.md" },
    rolldownOptions: {
      input: { index: "index.html", embed: "src/embed.ts", goto10: "src/goto10.ts" },
      preserveEntrySignatures: "strict",
      output: {
        // Other people's pages name embed.js and goto10.js, so those two names never change.
        entryFileNames: ({ name }) => (name === "index" ? "[name]-[hash].js" : "[name].js"),
        // Beside index.html, so that the element can find the playground from its own address.
        chunkFileNames: "[name]-[hash].js",
      },
    },
  },
});
