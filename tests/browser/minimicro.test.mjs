// Graphics, keys, speed and files in the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  button,
  downloaded,
  frames,
  newPage,
  openEmbedding,
  openExample,
  openPlayground,
  PHONE,
  property,
  run,
  siteAddress,
  until,
  untilState,
  useSite,
  visit,
  watchCallbacks,
} from "./harness.mjs";

useSite();

const open = (t, source, options) => openPlayground(t, source, { dialect: "minimicro", ...options });

/** The colour at a point that is counted from the bottom left. */
function pixel(page, x, y) {
  const read = (canvas, [x, y]) => [
    ...canvas
      .getContext("2d")
      .getImageData(x, 639 - y, 1, 1)
      .data.slice(0, 3),
  ];
  return page.locator(".backdrop").evaluate(read, [x, y]);
}

function untilPrinted(page, text) {
  return page.waitForFunction(
    (text) => document.querySelector("basic-playground").output.includes(text),
    text,
  );
}

test("only the changed region goes to the canvas", async (t) => {
  const page = await open(
    t,
    "10 FILL ON : COLOR 6 : RECT 0, 0 TO 960, 640 : GET K\n20 COLOR 1 : RECT 10, 20 TO 14, 23",
  );
  await run(page, "key");
  await page.evaluate(() => {
    const { putImageData } = CanvasRenderingContext2D.prototype;
    window.sent = [];
    CanvasRenderingContext2D.prototype.putImageData = function (image, x, y) {
      window.sent.push([x, y, image.width, image.height]);
      putImageData.call(this, image, x, y);
    };
  });
  await page.keyboard.press("x");
  await untilState(page, "done");
  assert.deepEqual(await page.evaluate(() => window.sent), [[10, 617, 4, 3]]);
  assert.deepEqual(
    [await pixel(page, 10, 20), await pixel(page, 14, 20)],
    [
      [255, 255, 255],
      [0, 0, 0xaa],
    ],
  );
});

test("Save screenshot gives text over graphics, at their natural size", async (t) => {
  const page = await open(
    t,
    '10 FILL ON : COLOR 6 : RECT 0, 0 TO 960, 640\n20 COLOR "#FF0000" : PRINT TAB(68, 26); "M";',
  );
  await run(page);
  const png = [...(await downloaded(page, "Save screenshot"))];
  const { size, corner, red } = await page.evaluate(async (png) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(png)]));
    const context = new OffscreenCanvas(960, 640).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    const { data } = context.getImageData(0, 0, 960, 640);
    const red = [...Array(960 * 640).keys()].filter((at) => data[at * 4] > 200);
    return { size: [bitmap.width, bitmap.height], corner: [...data.slice(0, 4)], red };
  }, png);
  assert.deepEqual(
    [size, corner],
    [
      [960, 640],
      [0, 0, 0xaa, 255],
    ],
  );
  assert.ok(red.length > 10 && red.every((at) => at % 960 >= 942 && at / 960 >= 608));
});

for (const [way, spoil] of Object.entries({
  "the browser's full screen": () => {},
  "the window, where that is refused": () => delete Element.prototype.requestFullscreen,
})) {
  test(`the picture grows to fill ${way}`, async (t) => {
    const page = await open(t, "10 GET K : PRINT K");
    await page.evaluate(spoil);
    await run(page, "key");
    await button(page, "Full screen").click();
    await button(page, "Leave full screen").waitFor();
    await frames(page, 2);
    const { width, height } = await page.locator(".backdrop").boundingBox();
    assert.ok(width > 1100 && Math.abs(width / height - 1.5) < 0.01);
    await page.keyboard.press("a");
    await untilPrinted(page, "97");
    await button(page, "Leave full screen").click();
    await button(page, "Full screen").waitFor();
  });
}

test("keys go to the program, do not scroll the page, and Ctrl-C still stops it", async (t) => {
  const program = "10 GET K : PRINT K, : GOTO 10";
  const page = await openEmbedding(
    t,
    `<basic-playground dialect="minimicro">${program}</basic-playground><p style="height: 300vh">`,
  );
  await run(page, "key");
  for (const key of [
    "ArrowLeft",
    "ArrowRight",
    "ArrowUp",
    "ArrowDown",
    "Space",
    "Enter",
    "Escape",
    "Backspace",
    "Z",
  ]) {
    await page.keyboard.press(key);
  }
  await page.$eval("basic-playground", (element) => element.input("é"));
  await untilPrinted(page, "17 18 19 20 32 10 27 8 90 233 ");
  await frames(page, 10);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await page.keyboard.press("Control+c");
  await untilState(page, "idle");
});

test("a phone has buttons for keys only while a program reads them", async (t) => {
  const page = await open(
    t,
    '10 FOR I = 1 TO 6\n20 K$ = INKEY$(0) : IF K$ = "" THEN WAIT .01 : GOTO 20\n30 PRINT ASC(K$), : NEXT',
    PHONE,
  );
  assert.equal(await button(page, "Left").count(), 0);
  await button(page, "Run").tap();
  for (const name of ["Left", "Right", "Up", "Down", "Esc", "Return"]) await button(page, name).tap();
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "17 18 19 20 27 10 ");
  assert.equal(await button(page, "Left").count(), 0);
});

test("a phone on its side shows a game and its keys together", async (t) => {
  const page = await openExample(t, "Snake", { ...PHONE, viewport: { width: 740, height: 360 } });
  await run(page, "key");
  await frames(page, 5);
  const toolbar = await page.locator(".toolbar").boundingBox();
  for (const part of [page.locator(".backdrop"), button(page, "Down")]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= toolbar.y + toolbar.height - 1 && y + height <= 360, `${y} + ${height}`);
  }
});

test("Snake can be steered to its fruit, lost and left", async (t) => {
  const page = await openExample(t, "Snake");
  await page.$eval("basic-playground", (element) => element.setAttribute("seed", "1"));
  await page.clock.install();
  await run(page, "key");
  await page.clock.pauseAt(Date.now() + 60_000);
  const find = (colour) =>
    page.locator(".backdrop").evaluate((canvas, colour) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, 960, 640);
      const cells = [...Array(640).keys()].map((cell) => [cell % 32, Math.floor(cell / 32)]);
      return cells.find(([x, y]) =>
        colour.every((part, at) => data[((624 - y * 30) * 960 + x * 30 + 15) * 4 + at] === part),
      );
    }, colour);
  const fruit = await find([0xff, 0x77, 0x77]);
  for (let move = 0; !(await property(page, "output")).includes("Score 1"); move++) {
    assert.ok(move < 200);
    const [x, y] = await find([0xaa, 0xff, 0x66]);
    const upOrDown = y < fruit[1] ? "ArrowUp" : "ArrowDown";
    await page.keyboard.press(y !== fruit[1] ? upOrDown : x < fruit[0] ? "ArrowRight" : "ArrowLeft");
    await page.clock.runFor(80);
  }
  await page.clock.runFor(10_000);
  await untilPrinted(page, "Game over");
  await page.keyboard.press("Escape");
  await untilState(page, "done");
});

test("WAIT asks for no frames, and Stop ends it", async (t) => {
  const page = await newPage(t);
  const pending = await watchCallbacks(page);
  await visit(page, `${siteAddress()}#code=10%20WAIT%201000&dialect=minimicro`);
  await run(page, "sleeping");
  await until(async () => String(await pending()) === "setTimeout");
  await page.keyboard.press("Escape");
  await page.getByRole("log").getByText("Stopped at line 10").waitFor({ state: "attached" });
});

test("the speed control holds a program to its rate, and travels in the link", async (t) => {
  const page = await open(t, "10 FOR I = 1 TO 2000 : NEXT : PRINT TIME(1)");
  await page.getByLabel("Speed").selectOption("1000");
  await visit(page, await page.$eval("basic-playground", (element) => element.link()));
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await button(page, "Run").click();
  await page.clock.runFor(3000);
  assert.ok(Math.abs(Number(await property(page, "output")) - 2) < 0.1);
});

test("files can be added, drawn, written, seen, downloaded, shared and brought back", async (t) => {
  const picture = "tests/pictures/quarters.png";
  const page = await open(
    t,
    '10 IMAGE "quarters.png", 100, 100\n20 OPEN 1, "w", "out.txt" : PRINT# 1, "<b>"; PIXEL$(90, 110)',
  );
  await page.getByRole("tab", { name: "Files" }).click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Add files").click()]);
  await chooser.setFiles(picture);
  await button(page, "Delete quarters.png").click();
  await button(page, "Undo").click();
  await run(page);
  await button(page, "out.txt").click();
  assert.equal(await page.locator(".file-text").textContent(), "<b>#FF0000\n");

  const other = await visit(
    await newPage(t),
    await page.$eval("basic-playground", (element) => element.link()),
  );
  await other.getByRole("tab", { name: "Files" }).click();
  assert.deepEqual(await downloaded(other, "Download quarters.png"), readFileSync(picture));
  assert.equal(String(await downloaded(other, "Download out.txt")), "<b>#FF0000\n");
});

test("the prompt draws, and EDIT offers a line", async (t) => {
  const page = await open(t, "10 PLOT 5, 5\n");
  await page.locator(".terminal").click();
  await page.keyboard.type("COLOR 1 : PLOT 7, 7\nEDIT 10\n0\n");
  assert.equal(await property(page, "source"), "10 PLOT 5, 50\n");
  assert.deepEqual(await pixel(page, 7, 7), [255, 255, 255]);
});
