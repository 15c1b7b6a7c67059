// What a page with one embedded text example downloads, through to the end of its run.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** Gives each file with its gzipped size in bytes. */
export async function downloadSizes(page, address) {
  const files = new Set();
  page.on("request", (request) => files.add(request.url().slice(address.length)));
  const body =
    '<script type="module" src="embed.js"></script><basic-playground>10 PRINT "Hello"</basic-playground>';
  await page.route(`${address}example.html`, (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.goto(`${address}example.html`);
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByText("Finished").waitFor();
  await page.waitForLoadState("networkidle");
  files.delete("example.html");
  return [...files].map((file) => [file, gzipSync(readFileSync(`www/dist/${file}`)).length]);
}
