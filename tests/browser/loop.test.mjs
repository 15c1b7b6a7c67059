// The frame loop. These tests count frames and calls, and time nothing.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button,
  frames,
  newPage,
  openPlayground,
  property,
  run,
  siteAddress,
  until,
  useSite,
  visit,
  watchCallbacks,
} from "./harness.mjs";

useSite();

/** Opens a program with the page's frames, drawing and memory observed. */
async function openObserved(t, source) {
  const page = await newPage(t);
  await page.addInitScript(() => {
    window.calls = {};
    window.nextFrame = requestAnimationFrame.bind(window);
    const spies = [
      [window, "requestAnimationFrame"],
      [CanvasRenderingContext2D.prototype, "fillText"],
    ];
    for (const [owner, name] of spies) {
      const real = owner[name];
      owner[name] = function (...args) {
        window.calls[name] = (window.calls[name] ?? 0) + 1;
        return real.apply(this, args);
      };
    }
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...args) => {
      const result = await instantiate(...args);
      window.memory = result.instance.exports.memory;
      return result;
    };
  });
  return visit(page, `${siteAddress()}#code=${encodeURIComponent(source)}&dialect=minibasic`);
}

function callsDuring(page, count) {
  return page.evaluate(async (count) => {
    window.calls = {};
    for (let frame = 0; frame < count; frame++) await new Promise(window.nextFrame);
    return window.calls;
  }, count);
}

test("Stop, Esc and Ctrl-C each end an endless loop, and name its line", async (t) => {
  const page = await openPlayground(t, "10 GOTO 10");
  const keys = ["Escape", "Control+C"].map((key) => () => page.keyboard.press(key));
  for (const stop of [() => button(page, "Stop").click(), ...keys]) {
    await run(page, "running");
    await frames(page, 3);
    await stop();
    assert.equal(await property(page, "state"), "idle");
    assert.match(await page.getByRole("log").textContent(), /Stopped at line 10/);
  }
});

test("an endless PRINT gives output in every frame, and none after stop()", async (t) => {
  const page = await openPlayground(t, '10 PRINT "x"\n20 GOTO 10');
  await run(page, "running");
  const [whileRunning, afterStop] = await page.$eval("basic-playground", async (element) => {
    let events = 0;
    element.addEventListener("output", () => events++);
    const count = async () => {
      events = 0;
      for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
      return events;
    };
    const whileRunning = await count();
    element.stop();
    return [whileRunning, await count()];
  });
  assert.ok(whileRunning >= 19, `${whileRunning} slices in 20 frames`);
  assert.equal(afterStop, 0);
});

test("an endless PRINT keeps only the newest output", async (t) => {
  const page = await openObserved(t, '10 PRINT STRING$("x", 70)\n20 GOTO 10');
  await run(page, "running");
  const memory = await page.$eval("basic-playground", async (element) => {
    let printed = 0;
    element.addEventListener("output", ({ detail }) => (printed += detail.text.length));
    while (printed < 64e6) await new Promise(window.nextFrame);
    element.stop();
    return window.memory.buffer.byteLength;
  });
  assert.ok(memory < 32e6, `${memory} bytes held after 64 MB of output`);
  assert.ok((await property(page, "output")).length <= 2 ** 21);
  assert.ok((await page.getByRole("log").textContent()).length < 40_000);
});

test("a page that is idle, or waiting for input, asks for no frame or timer", async (t) => {
  const page = await newPage(t);
  const pending = await watchCallbacks(page);
  await visit(page, `${siteAddress()}#code=${encodeURIComponent("10 INPUT a$")}&dialect=minibasic`);
  await until(async () => (await pending()).length === 0);
  await run(page, "input");
  await until(async () => (await pending()).length === 0);
});

test("only rows that change are drawn", async (t) => {
  const page = await openObserved(t, '10 PRINT "a"\n20 PRINT "b"\n30 INPUT a$\n40 GOTO 40');
  await run(page, "input");
  await callsDuring(page, 3);
  await page.keyboard.insertText("c");
  assert.equal(await page.evaluate(() => window.calls.fillText), 1);
  await page.keyboard.press("Enter");
  await callsDuring(page, 3);
  const calls = await callsDuring(page, 20);
  assert.ok(calls.requestAnimationFrame > 0 && !calls.fillText);
});

test("a program runs on when frames stop, as in a hidden tab", async (t) => {
  const page = await openPlayground(t, "10 FOR i = 1 TO 3000000\n20 NEXT i");
  const state = await page.$eval("basic-playground", (element) => {
    window.requestAnimationFrame = () => 0;
    element.run();
    return new Promise((resolve) =>
      element.addEventListener("statechange", ({ detail }) => resolve(detail.state)),
    );
  });
  assert.equal(state, "done");
});
