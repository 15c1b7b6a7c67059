// The playground page, as a newcomer meets it.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import {
  auditPage,
  button,
  editor,
  frames,
  newPage,
  openPlayground,
  PHONE,
  property,
  run,
  siteAddress,
  until,
  untilState,
  useSite,
} from "./harness.mjs";

useSite();

test("the first visit has an example, and Run draws it", async (t) => {
  const page = await openPlayground(t);
  assert.equal(await property(page, "state"), "idle");
  await run(page);
  const colours = (canvas) =>
    new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, 960, 640).data.buffer)).size;
  assert.ok((await page.locator(".backdrop").evaluate(colours)) > 100);
});

test("a program typed over the example runs with Ctrl-Enter, in the dialect that it needs", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill("10 RBPUT(4, 1, 6 * 7)\n20 PRINT RBGET(4, 1)\n");
  await page.keyboard.press("Control+Enter");
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "42\n");
  await page.getByText("because the program uses RBPUT").waitFor();
  await page.getByLabel("Dialect").selectOption("minibasic");
  await run(page, "error");
});

test("every example is in its dialect, has a picture and no problems, and runs to its end", async (t) => {
  const page = await openPlayground(t);
  await button(page, "Examples").click();
  const describe = (cards) =>
    cards.map((card) => [card.dataset.picture, card.parentElement.previousElementSibling.textContent]);
  const examples = await page.locator(".card").evaluateAll(describe);
  assert.deepEqual(examples.map(([name]) => `${name}.webp`).sort(), readdirSync("www/pictures").sort());
  await page.keyboard.press("Escape");
  const programs = examples.filter(([name]) => !name.startsWith("card"));
  assert.equal(programs.length, readdirSync("www/examples").length);
  for (const [name, dialect] of programs) {
    await button(page, "Examples").click();
    await page.locator(`[data-picture="${name}"]`).click();
    const chosen = await page.locator(".reason b").textContent();
    assert.equal(await page.locator(`option[value="${chosen}"]`).getAttribute("title"), dialect, name);
    assert.equal(await page.locator(".count, .is-guess").count(), 0, name);
    await page.$eval("basic-playground", (element) => {
      element.run();
      element.input("0\n".repeat(100));
    });
    // These go on for long, or until they are stopped.
    if (/_LIMIT/.test(await property(page, "source"))) {
      await frames(page, 30);
      assert.equal(await property(page, "state"), "running", name);
      await button(page, "Stop").click();
      continue;
    }
    // Dropping every piece where it appears soon fills the well.
    if (name === "blocks")
      await until(async () => {
        await page.locator(".key-space").dispatchEvent("pointerdown");
        return (await property(page, "output")).includes("Game over");
      });
    // Games and animations end with Esc.
    if (/INKEY/.test(await property(page, "source")))
      await page.locator(".key-esc").dispatchEvent("pointerdown");
    await untilState(page, "done", { timeout: 120_000 });
  }
});

test("the engine colours the text, marks mistakes as they are typed, and fixes them", async (t) => {
  const page = await openPlayground(t, "10 REM\n", { dialect: "rdac" });
  await editor(page).fill('10 print "😀", SQRT(4)\n20 PRNT 1\n');
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "PRNT");
  assert.equal(await page.locator(".basic-function").textContent(), "SQRT");
  await page.getByRole("tab", { name: "Problems" }).click();
  await button(page, "Fix 2 warnings").click();
  await button(page, "Change to PRINT").click();
  assert.equal(await property(page, "source"), '10 PRINT "😀", SQR(4)\n20 PRINT 1\n');
  await page.getByText("No problems").waitFor();
});

test("hovering over a keyword says what is assumed", async (t) => {
  const page = await openPlayground(t, "10 PRINT LOG(100)\n", { dialect: "rdac" });
  await page.locator(".basic-function").hover();
  await page.getByText("Not confirmed on hardware: The base is 10").waitFor();
});

test("a run-time error is on the screen and in the editor, with the variables left to see", async (t) => {
  const page = await openPlayground(t, "10 LET a = 2\n20 PRINT a / (a - 2)");
  await run(page, "error");
  assert.match(
    await page.getByRole("log").textContent(),
    /Line 20, column 12: Divide by zero.*\s+Test it with IF/,
  );
  assert.equal((await page.locator(".cm-lintRange-error").allTextContents()).join(""), "/ (a - 2)");
  await page.getByRole("tab", { name: "Variables" }).click();
  await page.getByRole("row", { name: "a 2" }).waitFor();
});

test("Step goes a statement at a time, through INPUT, and Run carries on", async (t) => {
  const page = await openPlayground(t, "10 PRINT 1\n20 INPUT a\n30 PRINT a\n40 PRINT 3");
  for (const line of [10, 20]) {
    await button(page, "Step").click();
    await page.getByText(`Paused before line ${line}`).waitFor();
  }
  await button(page, "Step").click();
  await untilState(page, "input");
  await page.keyboard.type("2\n");
  await page.getByText("Paused before line 30").waitFor();
  assert.equal((await page.locator(".basic-current").allTextContents()).join(""), "PRINT a");
  assert.equal(await run(page), "1\n2\n3\n");
});

test("keeping the seed repeats a run", async (t) => {
  const page = await openPlayground(t, "10 PRINT RND(1), RND(1)");
  const first = await run(page);
  await page.getByLabel(/Keep seed \d+/).check();
  assert.equal(await run(page), first);
  await page.getByLabel(/Keep seed/).uncheck();
  assert.notEqual(await run(page), first);
});

test("work survives a reload, and choosing an example can be undone", async (t) => {
  const page = await openPlayground(t, "10 REM from a link");
  await editor(page).fill("10 REM mine");
  await page.waitForURL(siteAddress());
  await page.reload();
  await editor(page).getByText("mine").waitFor();
  for (const name of ["Maze", "Hello"]) {
    await button(page, "Examples").click();
    await page.getByRole("button", { name }).click();
  }
  await button(page, "Undo").click();
  assert.equal(await property(page, "source"), "10 REM mine");
});

test("the divider can be dragged", async (t) => {
  const page = await openPlayground(t);
  await page.getByRole("separator").hover();
  await page.mouse.down();
  await page.mouse.move(384, 300);
  assert.equal((await page.locator(".editor").boundingBox()).width, 384);
});

test("a failure to load says so", async (t) => {
  const page = await newPage(t);
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(siteAddress());
  await page.getByRole("alert").getByText("could not start").waitFor();
});

for (const [size, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"]) {
    test(`no accessibility violation or sideways scrolling: ${size}, ${colorScheme}`, async (t) => {
      const source = "10 rbput(8, 1, -12345678)\n20 RBPUT(2, 255, RND(1) + 1)\n30 PRINT 1 / 0\n";
      const page = await openPlayground(t, source, { dialect: "auto", colorScheme, ...options });
      const audit = () => auditPage(page);
      await run(page, "error");
      for (const tab of await page.getByRole("tab").all()) await tab.click().then(audit);
      for (const dialog of ["Projects", "Examples", "Share", "Help"]) {
        await button(page, dialog).click().then(audit);
        await page.keyboard.press("Escape");
      }
      await editor(page).fill('10 OPEN 1, 1, "notes.txt" : PRINT# 1, RND(1) : PRINT "Go" : GET K');
      await run(page, "key");
      await page.getByRole("tab", { name: "Files" }).click().then(audit);
      await button(page, "notes.txt").click().then(audit);
      await page.keyboard.press("Escape");
      await button(page, "Stop").click();
      await button(page, "Projects").click();
      await button(page, "Rename Untitled").waitFor().then(audit);
      await page.keyboard.press("Escape");
      await editor(page).fill("10 DIM A(900):FOR I=1 TO 2:GOSUB 20:NEXT:END\n20 RETURN");
      for (const name of ["Breakpoint", "Counts", "Find", "Run", "A(900)"]) await button(page, name).click();
      await audit();
      await editor(page).press("Control+End");
      await page.keyboard.type(":X=LEFT$(S");
      await page.getByRole("option", { name: /^SIN/ }).waitFor().then(audit);
    });
  }
}
