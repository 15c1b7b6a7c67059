import { defineConfig } from "vite";

export default defineConfig({ base: "./", appType: "mpa" });
