// A game in the page: its frames, its keys, and the mouse and fingers on its screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  auditPage,
  button,
  editor,
  frames,
  openPlayground,
  PHONE,
  property,
  run,
  until,
  useSite,
} from "./harness.mjs";

useSite();

const open = (t, source, options) => openPlayground(t, source, { dialect: "qbasic", ...options });
const untilOutput = (page, text) => until(async () => (await property(page, "output")).endsWith(text));

/** A game that prints some values whenever they change. */
const watching = (values, size = "300, 400") => `SCREEN _NEWIMAGE(${size}, 32): _TITLE "Probe"
DO
  DO WHILE _MOUSEINPUT: LOOP
  now$ = ${values.map((value) => `STR$(${value})`).join(" + ")}
  IF now$ <> was$ THEN PRINT now$; ";";
  was$ = now$: _DISPLAY: _LIMIT 60
LOOP`;
const MOUSE = ["_MOUSEX \\ 50", "_MOUSEY \\ 50", "_MOUSEBUTTON(1)", "_MOUSEBUTTON(2)"];
const KEYS = ["_KEYDOWN(19200)", "_KEYDOWN(32)", "_KEYDOWN(122)"];

/** A point of an element, which is given as shares of its width and height. */
async function pointOf(locator, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width * across, y: y + height * down };
}

async function fingers(page) {
  const session = await page.context().newCDPSession(page);
  return (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
}

test("each frame of the display shows one whole frame of the program", async (t) => {
  const page = await open(
    t,
    `SCREEN _NEWIMAGE(64, 48, 32)
DO: n = n MOD 200 + 1: CLS , _RGB32(n): _DISPLAY: CLS , _RGB32(255): _LIMIT 60: LOOP`,
  );
  await run(page, "running");
  const greys = await page.locator(".backdrop").evaluate(async (canvas) => {
    const greys = [];
    while (greys.length < 40) {
      await new Promise(requestAnimationFrame);
      greys.push(canvas.getContext("2d").getImageData(9, 9, 1, 1).data[0]);
    }
    return greys;
  });
  assert.ok(!greys.includes(255) && new Set(greys).size > 10, `${greys}`);
});

test("the mouse and held keys reach a game, and the keys are let go with the focus", async (t) => {
  const page = await open(t, watching([...MOUSE, ...KEYS]));
  await run(page, "running");
  await page.getByText("Running Probe").waitFor();
  const { x, y } = await pointOf(page.locator(".backdrop"), 0.9, 0.3);
  await page.mouse.click(x, y, { button: "right" });
  await untilOutput(page, " 5 2 0-1 0 0 0; 5 2 0 0 0 0 0;");
  for (const key of ["ArrowLeft", "Space", "z"]) await page.keyboard.down(key);
  await page.keyboard.up("Space");
  await untilOutput(page, "-1 0-1;");
  await editor(page).focus();
  await untilOutput(page, " 5 2 0 0 0 0 0;");
});

test("a finger is the left button, and neither scrolls the page nor raises the keyboard", async (t) => {
  const page = await open(t, watching(MOUSE), PHONE);
  await run(page, "running");
  await page.getByText("Running Probe").waitFor();
  await frames(page, 3);
  const [picture, touch] = [page.locator(".backdrop"), await fingers(page)];
  const { width, height, y: top } = await picture.boundingBox();
  assert.equal((width / height).toFixed(2), "0.75");
  const [start, end] = [await pointOf(picture, 0.1, 0.1), await pointOf(picture, 0.6, 0.9)];
  await page.touchscreen.tap(end.x, end.y);
  await untilOutput(page, " 3 7-1 0; 3 7 0 0;");
  await touch("touchStart", start);
  await touch("touchMove", end);
  await untilOutput(page, " 3 7-1 0;");
  await touch("touchEnd");
  assert.equal((await picture.boundingBox()).y, top);
  assert.equal(await page.getByLabel("Screen input").getAttribute("inputmode"), "none");
});

test("a phone's keypad holds several keys, among them those that the game asks about", async (t) => {
  const page = await open(t, watching(KEYS, "320, 200"), { ...PHONE, colorScheme: "dark" });
  await run(page, "running");
  await button(page, "Z").waitFor();
  await frames(page, 3);
  const touch = await fingers(page);
  const [left, z] = [
    { ...(await pointOf(button(page, "Left"))), id: 1 },
    { ...(await pointOf(button(page, "Z"))), id: 2 },
  ];
  assert.ok(z.y < PHONE.viewport.height);
  await touch("touchStart", left, z);
  await untilOutput(page, "-1 0-1;");
  await touch("touchEnd", left);
  await untilOutput(page, " 0 0-1;");
  await touch("touchEnd");
  await untilOutput(page, " 0 0 0;");
  await button(page, "Stop").click();
  await auditPage(page);
});
