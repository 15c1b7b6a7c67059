// Measures what a page with one embedded text example downloads, through to the end of its run.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { HOST_PAGE, visitEmbedding } from "../../tests/browser/harness.mjs";

/** The example has a warning, as many real ones do, so that the cost of showing one is counted. */
const EXAMPLE = '10 PRINT "Hello"; N';

/** Gives each file with its gzipped size in bytes. */
export async function downloadSizes(page, address) {
  const files = new Set();
  page.on("request", (request) => files.add(request.url().slice(address.length)));
  await visitEmbedding(page, address, `<basic-playground>${EXAMPLE}</basic-playground>`);
  await page.getByRole("button", { name: "Run" }).click();
  await page.getByText("Finished").waitFor();
  await page.locator(".basic-warning").waitFor();
  await page.waitForLoadState("networkidle");
  files.delete(HOST_PAGE);
  return [...files].map((file) => [file, gzipSync(readFileSync(`www/dist/${file}`)).length]);
}
