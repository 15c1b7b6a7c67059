// Runs each example, or those named as arguments, and saves what it shows as its picture in the gallery.
import { writeFileSync } from "node:fs";
import { runFor } from "../../tests/browser/controller.mjs";
import { button, launch, visit } from "../../tests/browser/harness.mjs";

const ANSWERS = {
  hello: ["Ada"],
  guess: ["50", "25", "37"],
  lander: ["0", "10", "20", "20"],
  pantry: ["5", "Onions", "8"],
  caves: ["1", "2", "1"],
};
const KEYS = {
  snake: ["Enter", "ArrowUp", "ArrowRight"],
  bricks: ["Enter", ...Array(4).fill(["ArrowLeft", "ArrowRight"]).flat(), "Shift"],
  rocks: Array(6).fill(["ArrowLeft", "Space"]).flat(),
  blocks: "Enter ArrowLeft ArrowLeft Space ArrowRight ArrowRight Space ArrowUp Space ArrowLeft Space".split(
    " ",
  ),
};

/**
 * Shrinks a screenshot to a WebP thumbnail. It runs in the page, whose canvas can write WebP. A picture of
 * text is cropped to its top left, so that it stays readable.
 */
async function shrink([png, isWhole, isPc]) {
  const picture = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const canvas = Object.assign(document.createElement("canvas"), { width: 420, height: 280 });
  const context = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: "high" });
  const width = Math.min(picture.width * (isWhole ? 1 : 0.7), picture.height * 1.5);
  // A square screen loses its top and bottom, since squeezing it so far would show.
  const trim = picture.width - picture.height < 9 && isPc ? picture.height / 6 : 0;
  // A PC's screen is squarer than a card, and is squeezed so that none of it is lost.
  context.drawImage(picture, 0, trim, width, isPc ? picture.height - 2 * trim : width / 1.5, 0, 0, 420, 280);
  return canvas.toDataURL("image/webp", 0.7).split(",")[1];
}

const site = await launch();
const page = await site.browser.newPage({ viewport: { width: 1280, height: 800 }, colorScheme: "dark" });
await visit(page, site.address);
await button(page, "Examples").click();
const names = await page.locator(".card").evaluateAll((cards) => cards.map((card) => card.dataset.picture));
for (const [position, name] of names.entries()) {
  if (process.argv.length > 2 && !process.argv.includes(name)) continue;
  await page.locator(".card").nth(position).click();
  const [isCard, showsPanel] = [name.startsWith("card"), name === "card-station"];
  if (showsPanel) await runFor(page, "200s");
  else if (isCard) await page.getByRole("tab", { name: "Scenario" }).click();
  await button(page, isCard && !showsPanel ? "Run scenario" : "Run").click();
  for (const line of ANSWERS[name] ?? [])
    await page.$eval("basic-playground", (element, line) => element.input(line), line);
  for (const key of KEYS[name] ?? []) await page.keyboard.press(key, { delay: 250 });
  await page.waitForTimeout(KEYS[name] ? 0 : name === "tune" ? 12_000 : 3000);
  if (isCard && !showsPanel) await page.getByRole("tab", { name: "Trends" }).click();
  await page.waitForTimeout(200);
  const hasPanel = isCard || (await page.locator(".shows-registers").count()) > 0;
  const isGrid = (await page.locator(".backdrop").count()) > 0;
  const png = await page.locator(hasPanel ? "#panel" : isGrid ? ".backdrop" : ".terminal").screenshot();
  const isPc = (await page.locator(".shows-pc").count()) > 0;
  const isWhole = isGrid || isCard || ["mandelbrot", "maze", "sphere", "waves"].includes(name);
  writeFileSync(
    `www/pictures/${name}.webp`,
    Buffer.from(await page.evaluate(shrink, [[...png], isWhole, isPc]), "base64"),
  );
  await button(page, "Examples").click();
}
await site.close();
