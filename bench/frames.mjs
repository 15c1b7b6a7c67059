// Counts how many frames a game draws in each of the display's, in Chromium.
import { readFileSync } from "node:fs";
import { button, launch, visit } from "../tests/browser/harness.mjs";

const FRAMES = 600;

const blank = (size, rate) => `SCREEN _NEWIMAGE(${size}, 32)\nDO: CLS: _DISPLAY: _LIMIT ${rate}\nLOOP`;
const example = (name) => readFileSync(`www/examples/${name}.bas`, "utf8");
const GAMES = {
  "Fruit slice": example("slice"),
  "Space rocks": example("rocks"),
  "1280 by 720, _LIMIT 60": blank("1280, 720", 60),
  "_LIMIT 30": blank("640, 480", 30),
  "_LIMIT 50": blank("640, 480", 50),
  "_LIMIT 200": blank("640, 480", 200),
};

/** Runs in the page. The game prints one character in each of its frames. */
async function measure(element, frames) {
  const counts = {};
  let [drawn, total] = [0, 0];
  const started = await new Promise(requestAnimationFrame);
  element.addEventListener("output", ({ detail }) => {
    drawn += detail.text.length;
  });
  let ended = started;
  for (let frame = 0; frame < frames; frame++) {
    ended = await new Promise(requestAnimationFrame);
    counts[drawn] = (counts[drawn] ?? 0) + 1;
    [drawn, total] = [0, total + drawn];
  }
  const perSecond = (count) => Number(((1000 * count) / (ended - started)).toFixed(2));
  return {
    display: perSecond(frames),
    game: perSecond(total),
    "frames with each count": JSON.stringify(counts),
  };
}

const site = await launch();
const results = {};
for (const [name, source] of Object.entries(GAMES)) {
  const counted = source.replace(/_LIMIT \d+/, '$&: LOCATE 1, 1: PRINT " ";');
  const page = await site.browser.newPage({
    viewport: { width: 1280, height: 800 },
    serviceWorkers: "block",
  });
  await visit(page, `${site.address}#code=${encodeURIComponent(counted)}&dialect=qbasic`);
  await button(page, "Run").click();
  await page.waitForTimeout(2000);
  results[name] = await page.$eval("basic-playground", measure, FRAMES);
  await page.close();
}
console.table(results);
await site.close();
