// The debugger, for single programs and for a card's scripts.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  auditPage,
  button,
  editor,
  openExample,
  openPlayground,
  property,
  run,
  untilState,
  useSite,
} from "./harness.mjs";

useSite();

const PROGRAM =
  "10 DIM A(999)\n20 FOR I=1 TO 5:GOSUB 50:A(I)=S:NEXT\n30 PRINT S;A(700)\n40 END\n50 S=S+I:RETURN";
const open = (t, source = PROGRAM, dialect = "microsoft") => openPlayground(t, source, { dialect });
const current = async (page) => (await page.locator(".basic-current").allTextContents()).join("");
const clickGutter = (page, row) =>
  page
    .locator(".breakpoint-gutter .cm-gutterElement")
    .nth(row)
    .click({ position: { x: 8, y: 8 } });

async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
}

test("a conditional breakpoint shows the stacks, and steps go out of and over a GOSUB", async (t) => {
  const page = await open(t);
  await clickGutter(page, 4);
  await enter(page, "Condition for line 50", "I=");
  await page.getByRole("alert").getByText("Syntax error").waitFor();
  await enter(page, "Condition for line 50", "I=3");
  await run(page, "paused");
  assert.equal(await current(page), "S=S+I");
  assert.match(await page.getByLabel("GOSUB stack").innerText(), /20\s+GOSUB 50/);
  assert.match(await page.getByLabel("FOR stack").innerText(), /20\s+I = 3 to 5/);
  const stops = [];
  for (const step of ["Step out", "Step", "Step over", "Step over"])
    await button(page, step)
      .click()
      .then(async () => stops.push(await current(page)));
  assert.deepEqual(stops, ["A(I)=S", "NEXT", "GOSUB 50", "A(I)=S"]);
});

test("variables and elements are changed in a pause, which outlasts a line at the prompt", async (t) => {
  const page = await open(t);
  await clickGutter(page, 2);
  await run(page, "paused");
  await page.getByTitle("Change S").click();
  await enter(page, "Value of S", "many");
  await page.getByText("many is not a number").waitFor();
  await enter(page, "Value of S", "42");
  await button(page, "A(999)").click();
  await enter(page, "Go to position", "701");
  await page.getByTitle("Change A(700)").click();
  await enter(page, "Value of A(700)", "7");
  await page.$eval("basic-playground", (element) => element.input("PRINT I"));
  await untilState(page, "paused");
  assert.equal(await run(page), " 6 \n 42  7 \n");
});

test("lines are counted, slow motion follows the run, and Pause holds it", async (t) => {
  const page = await open(t);
  await button(page, "Counts").click();
  await run(page);
  assert.deepEqual(await page.locator(".line-count").allTextContents(), ["1×", "1×", "1×", "1×", "5×"]);
  await button(page, "Slow motion").click();
  await run(page, "running");
  await page.locator(".basic-current").getByText("RETURN").waitFor();
  await button(page, "Pause").click();
  await untilState(page, "paused");
});

test("after an error the stacks are still there", async (t) => {
  const page = await open(t, "10 GOSUB 20\n20 X=3:PRINT SQR(-X)");
  await run(page, "error");
  await page.getByRole("tab", { name: "Variables" }).click();
  await page.getByRole("row", { name: "X 3" }).waitFor();
  await page.getByLabel("GOSUB stack").waitFor();
});

test("a write to a register pauses a script", async (t) => {
  const page = await open(t, "10 RBPUT(4, 1, 1)\n20 RBPUT(4, 2, 2)\n30 PRINT 3\n", "rdac");
  await button(page, "4:00002").click();
  await page.getByLabel("Pause when a script writes it").check();
  await page.keyboard.press("Escape");
  assert.equal(await run(page, "paused"), "");
  await page.getByText("line 20 wrote 4:00002").waitFor();
});

test("a scheduled script pauses with the clock, in its own file, and on an error if asked", async (t) => {
  const page = await openExample(t, "Tank level");
  await button(page, "PUMP.BAS").click();
  await editor(page).press("Control+End");
  await page.keyboard.type("900 LET seen = 5\nLET x = 1 / (seen - 5)");
  await editor(page).press("ArrowUp");
  await page.keyboard.press("F9");
  await page.getByLabel("Pause when a script fails").check();
  await button(page, "LEVEL.BAS").click();
  await run(page, "paused");
  assert.deepEqual(
    [await current(page), await page.getByRole("timer").textContent()],
    ["LET seen = 5", "2026-01-01 00:00:01.000"],
  );
  await auditPage(page);
  await button(page, "Step").click();
  await page.getByRole("row", { name: "seen 5" }).waitFor();
  await button(page, "Run").click();
  await page.getByText("Line 910 of PUMP.BAS has failed").waitFor();
  await button(page, "Step").click();
  assert.match(await property(page, "source"), /4 to 20 mA/);
});

test("Step after an edit runs the new text, and a button that goes hands on the focus", async (t) => {
  const page = await open(t, '10 A=1\n20 PRINT "OLD"');
  for (const line of [10, 20])
    await button(page, "Step")
      .click()
      .then(() => page.getByText(`Paused before line ${line}`).waitFor());
  await editor(page).fill('5 PRINT "NEW"');
  await button(page, "Step").click();
  await page.getByText("Paused before line 5").waitFor();
  await button(page, "Stop").press("Enter");
  await page.locator(".main:focus").waitFor();
});
