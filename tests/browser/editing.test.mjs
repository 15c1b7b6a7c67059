// The editor's help with typing, and Help itself.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, editor, openPlayground, property, run, untilState, useSite } from "./harness.mjs";

useSite();

const open = (t, source, options) => openPlayground(t, source, { dialect: "microsoft", ...options });
const source = (page) => property(page, "source");

test("Enter supplies a number, which gives way to one's own and goes if it is not used", async (t) => {
  const page = await open(t, "", { dialect: "minibasic" });
  await editor(page).click();
  await page.keyboard.type("10 LET a = 1\nPRINT a\n35 PRINT 2\n", { delay: 20 });
  assert.equal(await source(page), "10 LET a = 1\n20 PRINT a\n35 PRINT 2\n40 ");
  assert.equal(await run(page), "1\n2\n");
  await editor(page).press("Control+Home");
  for (let rows = 0; rows < 5; rows++)
    await page.keyboard.press("End").then(() => page.keyboard.type("\nREM"));
  assert.match(await source(page), /^10 LET a = 1\n15 REM\n17 REM\n18 REM\n19 REM\nREM\n20 /);
  await page.getByText("No number is free after 19").waitFor();
});

test("keywords, variables and lines are completed, and a signature follows the argument", async (t) => {
  const page = await open(t, "10 TOTAL=1\n150 REM the end\n160 ");
  await editor(page).press("Control+End");
  for (const [typed, option] of [
    ["pri", /^PRINT/],
    [" TOT", /^TOTAL/],
    [":GOTO 15", /^150REM the end|^150 REM the end/],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole("option", { name: option }).waitFor();
    await page.keyboard.press("Tab");
  }
  assert.match(await source(page), /160 PRINT TOTAL:GOTO 150$/);
  await page.keyboard.type(':X$=LEFT$("a", ');
  assert.equal(await page.locator(".signature b").textContent(), "count");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".cm-content:focus").count(), 0);
});

test("Renumber is one undo step, keeps breakpoints and strings, and names a calculated jump", async (t) => {
  const old = '1 GOTO 3\n2 GOTO 1 + 2\n3 PRINT "GOTO 3"';
  const page = await open(t, old, { dialect: "minibasic" });
  await editor(page).press("Control+End");
  await page.keyboard.press("F9");
  await button(page, "Renumber").click();
  assert.equal(await source(page), '10 GOTO 30\n20 GOTO 1 + 2\n30 PRINT "GOTO 3"');
  await page.getByText("Line 20 calculates its jump").waitFor();
  await page.getByLabel("Condition for line 30").waitFor();
  await page.keyboard.press("Control+z");
  assert.equal(await source(page), old);
});

test("Ctrl-click follows a jump, and Find replaces", async (t) => {
  const page = await open(t, "10 GOTO 500\n500 A=A+1");
  await editor(page)
    .locator(".basic-number")
    .first()
    .click({ modifiers: ["Control"] });
  await page.keyboard.type(" ");
  await page.keyboard.press("Control+f");
  await page.keyboard.type("A");
  await page.getByRole("textbox", { name: "Replace" }).pressSequentially("N");
  await button(page, "replace all").click();
  assert.equal(await source(page), "10 GOTO 500\n 500 N=N+1");
});

test("a warning's fix is one click", async (t) => {
  const page = await open(t, '10 PRINT TAB(l2);"HI"');
  await button(page, "Change to 12").click();
  assert.equal(await source(page), '10 PRINT TAB(12);"HI"');
});

for (const dialect of ["microsoft", "auto"]) {
  test(`a key in a 5,000-line program is coloured at once, without the whole being read: ${dialect}`, async (t) => {
    const page = await open(t, "", { dialect });
    const rows = Array.from({ length: 5000 }, (_, row) => `${row + 1} A=A+${row}`);
    await page.$eval(
      "basic-playground",
      (element, text) => Object.assign(element, { source: text }) && 0,
      rows.join("\n"),
    );
    await editor(page).press("Control+End");
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    // The bindings register every object that the module makes, and only an analysis has keywordAt.
    await page.evaluate(() => {
      const { register } = FinalizationRegistry.prototype;
      window.analyses = 0;
      FinalizationRegistry.prototype.register = function (target, ...rest) {
        if ("keywordAt" in target) window.analyses++;
        return register.call(this, target, ...rest);
      };
    });
    const analyses = () => page.evaluate(() => window.analyses);
    await page.keyboard.type(":PRINT (");
    await editor(page).locator(".basic-keyword", { hasText: "PRINT" }).waitFor();
    assert.equal(await analyses(), 0);
    await page.clock.resume();
    await page.locator(".count.is-error").waitFor();
    assert.equal(await analyses(), 1);
  });
}

test("Help searches the dialect's reference, and runs an example without losing work", async (t) => {
  const page = await open(t, "");
  await editor(page).fill("10 REM mine");
  await button(page, "Help").click();
  await page.getByText("Keyboard shortcuts").waitFor();
  await page.getByRole("searchbox").fill("square root");
  assert.equal(await page.locator(".entry .usage").count(), 1);
  const printed = await page.locator(".printed").textContent();
  await button(page, "Run the SQR example").click();
  await untilState(page, "done");
  assert.equal((await property(page, "output")).trimEnd(), printed);
  await button(page, "Undo").click();
  assert.equal(await source(page), "10 REM mine");
});

test("Tab goes round the whole page, and comes back", async (t) => {
  const page = await open(t, "10 PRINT 1");
  const seen = [];
  const name = (element) => (element.shadowRoot.activeElement ?? element).ariaLabel ?? "";
  while (seen.filter((label) => label === "Program name").length < 2 && seen.length < 80) {
    await page.keyboard.press("Tab");
    seen.push(await page.$eval("basic-playground", name));
  }
  assert.ok(
    seen.length < 80 && ["Program", "Screen input", "Step", "Help"].every((label) => seen.includes(label)),
    String(seen),
  );
});
