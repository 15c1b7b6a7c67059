import { test } from "node:test";
import { chromium } from "playwright-core";
import { preview } from "vite";

test("the page loads the WebAssembly module", async (t) => {
  const server = await preview({ root: "www", preview: { host: "127.0.0.1", port: 0 } });
  t.after(() => server.close());
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByText(/goto10 \d/).waitFor();
});
