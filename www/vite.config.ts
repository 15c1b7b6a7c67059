import { defineConfig } from "vite";
import { contentPolicy, fontLicence, serviceWorker } from "./plugins.ts";

export default defineConfig({
  base: "./",
  appType: "mpa",
  plugins: [fontLicence, contentPolicy, serviceWorker],
  build: {
    target: ["chrome123", "firefox128", "safari17.5"],
    assetsInlineLimit: 0,
    modulePreload: false,
    license: { fileName: "assets/third-party-licences.md" },
    rolldownOptions: {
      input: {
        index: "index.html",
        tutorial: "tutorial/index.html",
        worker: "src/page/worker.ts",
        embed: "src/embed.ts",
        goto10: "src/goto10.ts",
      },
      preserveEntrySignatures: "strict",
      output: {
        // Other people's pages name embed.js and goto10.js, and browsers remember worker.js, so those never change.
        entryFileNames: ({ name }) =>
          name === "index" || name === "tutorial" ? "[name]-[hash].js" : "[name].js",
        // Beside index.html, so that the element can find the playground from its own address.
        chunkFileNames: "[name]-[hash].js",
      },
    },
  },
});
