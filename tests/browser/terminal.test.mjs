// The canvas terminal: typing, copying, scrolling and drawing.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button,
  clipboard,
  frames,
  openPlayground,
  PHONE,
  property,
  run,
  untilState,
  useSite,
} from "./harness.mjs";

useSite();

const ECHO = '10 INPUT a$\n20 PRINT "[" + a$ + "]"\n30 IF a$ <> "" THEN 10';
const picture = (page) => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());

async function finish(page) {
  await page.keyboard.press("Enter");
  await untilState(page, "done");
  return property(page, "output");
}

async function screenText(page) {
  await page.getByRole("button", { name: /^Cop(y output|ied)/ }).click();
  return clipboard(page);
}

test("INPUT is typed in place, with editing and history, and Tab moves on", async (t) => {
  const page = await openPlayground(t, ECHO);
  await run(page, "input");
  const before = await picture(page);
  await page.keyboard.type("12 x");
  assert.notEqual(await picture(page), before);
  for (const key of ["Backspace", "Home", "ArrowRight", "/", "Enter", "z", "ArrowUp", "!", "Enter"]) {
    await page.keyboard.press(key);
  }
  assert.equal(await finish(page), "[1/2 ]\n[1/2 !]\n[]\n");
  assert.equal(await page.getByRole("log").textContent(), "1/2 \n[1/2 ]\n1/2 !\n[1/2 !]\n\n[]\n");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("select:focus").getAttribute("aria-label"), "Speed");
});

test("an input method gives each letter once, on a phone", async (t) => {
  const page = await openPlayground(t, ECHO, PHONE);
  await button(page, "Run").tap();
  await untilState(page, "input");
  assert.equal(await page.locator("input:focus").getAttribute("inputmode"), "text");
  const protocol = await page.context().newCDPSession(page);
  for (const text of ["n", "n´", "né"]) {
    await protocol.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  }
  await protocol.send("Input.insertText", { text: "né" });
  await page.keyboard.press("Enter");
  assert.equal(await finish(page), "[né]\n[]\n");
});

test("a paste answers one INPUT, or several", async (t) => {
  const page = await openPlayground(t, ECHO);
  await run(page, "input");
  for (const text of ["abc", "d\r\ne\nf"]) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press("Control+V");
  }
  await page.keyboard.press("Enter");
  assert.equal(await finish(page), "[abcd]\n[e]\n[f]\n[]\n");
});

test("INKEY$ sees keys as they are pressed", async (t) => {
  const source = '10 LET k$ = INKEY$()\n20 PRINT k$;\n30 IF k$ <> "q" THEN 10\n';
  const page = await openPlayground(t, source, { dialect: "rdac" });
  await run(page, "running");
  await page.keyboard.type("abq");
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "abq");
});

test("output is selected by dragging, double-clicking or Ctrl-A, and copied", async (t) => {
  const page = await openPlayground(t, '10 PRINT "abc def"\n20 PRINT STRING$("x", 90)');
  await run(page);
  const { x, y } = await page.locator("canvas").boundingBox();
  const copied = () => page.keyboard.press("Control+C").then(() => clipboard(page));
  await page.mouse.move(x + 1, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 300, y + 8);
  await page.mouse.up();
  assert.equal(await copied(), "abc def");
  await page.mouse.dblclick(x + 10, y + 8);
  assert.equal(await copied(), "abc");
  await page.keyboard.press("Control+A");
  assert.equal(await copied(), `abc def\n${"x".repeat(90)}\n`);
});

test("scrollback keeps the last 10,000 lines, and scrolls back to them", async (t) => {
  const page = await openPlayground(t, "10 FOR i = 1 TO 10050\n20 PRINT i\n30 NEXT i");
  await run(page);
  assert.match(await screenText(page), /^51\n52\n[\d\n]*\n10050\n$/);
  await page.locator("canvas").hover();
  await page.mouse.wheel(0, -1e6);
  await page.waitForFunction((scroller) => scroller.scrollTop === 0, await page.$(".terminal-scroller"));
  await frames(page, 2);
  await page.locator("canvas").dblclick({ position: { x: 4, y: 8 } });
  await page.keyboard.press("Control+C");
  assert.equal(await clipboard(page), "51");
});

for (const deviceScaleFactor of [1, 1.25, 2, 3]) {
  test(`all 80 columns show, pixel for pixel, at ratio ${deviceScaleFactor} and after a resize`, async (t) => {
    const page = await openPlayground(t, '10 PRINT STRING$("| ", 39) + " |"', { deviceScaleFactor });
    await run(page);
    for (const width of [1280, 901, 390]) {
      await page.setViewportSize({ width, height: 700 });
      await frames(page, 3);
      const { stretch, bars } = await page.locator("canvas").evaluate((canvas) => {
        const cssWidth = canvas.getBoundingClientRect().width;
        const row = canvas
          .getContext("2d")
          .getImageData(0, Math.round(4 * devicePixelRatio), canvas.width, 1).data;
        const lit = (x) => row[x * 4 + 1] > 50;
        const bars = [...Array(canvas.width).keys()].filter((x) => lit(x) && !lit(x - 1));
        return { stretch: cssWidth * devicePixelRatio - canvas.width, bars };
      });
      assert.ok(Math.abs(stretch) < 0.1, `stretched by ${stretch} at ${width}`);
      assert.equal(bars.length, 40);
      const gaps = bars.slice(1, 39).map((x, index) => x - bars[index]);
      assert.equal(new Set(gaps).size, 1, `columns are uneven at ${width}: ${gaps}`);
    }
  });
}
