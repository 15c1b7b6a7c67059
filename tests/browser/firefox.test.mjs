// A smoke test in Firefox, driven over WebDriver BiDi.
import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { serve } from "./harness.mjs";

test("Firefox edits, debugs, runs, draws and saves", async (t) => {
  const { address } = await serve(t, "www/dist");
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setViewport({ width: 1280, height: 800 });
  const until = (name, wanted) =>
    page.waitForFunction(
      (name, wanted) => {
        const element = document.querySelector("basic-playground");
        return element.ready?.then(() => element[name] === wanted);
      },
      {},
      name,
      wanted,
    );
  const click = async (selector) => (await page.$(`basic-playground >>> ${selector}`)).click();

  await page.goto(address);
  await until("state", "idle");
  await click(".is-run");
  await until("state", "done");
  const drawn = await page.$eval(
    "basic-playground >>> .backdrop",
    (canvas) => new Set(canvas.getContext("2d").getImageData(0, 0, 960, 640).data).size,
  );
  assert.ok(drawn > 100);

  await page.goto(`${address}?blank#code=&dialect=minibasic`);
  await until("source", "");
  await click(".cm-content");
  await page.keyboard.type("10 INPUT a\nPRINT a * 2", { delay: 20 });
  await page.keyboard.press("F9");
  await click(".is-run");
  await until("state", "input");
  await page.keyboard.type("21\n");
  await until("state", "paused");
  await click(".is-run");
  await until("output", "42\n");
  await page.reload();
  await until("source", "10 INPUT a\n20 PRINT a * 2");
  assert.deepEqual(errors, []);
});
