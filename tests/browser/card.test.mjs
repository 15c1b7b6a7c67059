// A controller's card in the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { dropFolder, enter, exported, register, runFor, tab } from "./controller.mjs";
import {
  auditPage,
  button,
  downloaded,
  drop,
  editor,
  newPage,
  openExample,
  openPlayground,
  PHONE,
  property,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

const SCHEDULE = "; line 4\n[SCRIPT01]\nFileName=count ; the only one\nScanTimeSc=2\nColour=red\n";
const EXPORTED_SCHEDULE =
  "; line 4\r\n[SCRIPT01]\r\n; the only one\r\nFileName=COUNT\r\nScanTimeSc=2\r\nColour=red\r\n";
const COUNT = "10 RBPUT(4, 1, RBGET(4, 1) + 1)\n20 PRINT “at”, TIME$(1)";

async function openCard(t, script = COUNT) {
  const page = await openPlayground(t);
  await drop(
    page,
    "plant.zip",
    zipSync({ plant: { SCRIPT: { "SCRIPT.INI": strToU8(SCHEDULE), "COUNT.BAS": strToU8(script) } } }),
  );
  await page.getByRole("button", { name: /^COUNT\.BAS/ }).waitFor();
  return page;
}

test("a zip that is dropped is exported in the manual's form, and one that is no card is refused", async (t) => {
  const page = await openCard(t);
  await button(page, "SCRIPT.INI").click();
  assert.deepEqual(await exported(page), {
    "SCRIPT/SCRIPT.INI": EXPORTED_SCHEDULE,
    "SCRIPT/COUNT.BAS": `${COUNT}\n`.replaceAll("\n", "\r\n").replace(/[“”]/g, '"'),
  });
  await drop(page, "bad.zip", zipSync({ "A.TXT": strToU8("10 REM") }));
  await page.getByRole("alert").getByText("Cannot open bad.zip: it holds no SCRIPT/SCRIPT.INI").waitFor();
  assert.equal(await property(page, "source"), SCHEDULE);
});

test("a folder that is dropped brings its scenario, which passes, and a wrong row fails", async (t) => {
  const page = await openPlayground(t);
  await dropFolder(page, "www/cards/tank");
  await tab(page, "Scenario");
  await button(page, "Run scenario").click();
  await page.getByText("9 of 9 passed").waitFor();
  await drop(
    page,
    "other.csv",
    strToU8("\ufeffTime;Action;Register;Value\r\n1s;SET;4:1;12008\r\n1s;Expect;4:101/7;50,5"),
  );
  await page.getByText("came into this card").waitFor();
  await button(page, "Run scenario").click();
  await page.getByRole("row", { name: "3 1s expect 4:00101/FLOAT_LH 50.5 50.05 FAIL" }).waitFor();
});

test("every example card has no problems, and passes its scenario", async (t) => {
  const page = await openPlayground(t);
  for (const [name, scenarios] of [
    ["Motor interlock", 1],
    ["Tank level", 1],
    ["Daily totaliser", 1],
    ["Pump station", 3],
  ]) {
    await button(page, "Examples").click();
    await page.getByRole("dialog").getByText(name, { exact: true }).click();
    await tab(page, "Scenario");
    await button(page, "Run all").click();
    await page.getByText("The scenarios reach").waitFor();
    assert.equal(await page.getByText(/^(\d+) of \1 passed$/).count(), scenarios);
    assert.equal(await page.locator(".count").count(), 0);
  }
});

test("the table edits the schedule, and an edit waits for a reset", async (t) => {
  const page = await openCard(t);
  await button(page, "Next run").click();
  await enter(page, "Slot 1 ScanTimeSc", "soon");
  await page.getByRole("alert").getByText("must be a whole number").waitFor();
  await enter(page, "Slot 1 ScanTimeSc", "1");
  await runFor(page, "8s");
  await page.getByText("Runs 5 Last 00:00:10 Next 00:00:12 Most statements 2").waitFor();
  await button(page, "Edited: reset to load").click();
  await runFor(page, "10s");
  assert.equal(await register(page, 4, 1), 10);
  assert.equal((await exported(page))["SCRIPT/SCRIPT.INI"], EXPORTED_SCHEDULE.replace("Sc=2", "Sc=1"));

  await button(page, "Delete COUNT.BAS").click();
  await button(page, "Undo").click();
  await tab(page, "Problems");
  await button(page, "warning: SCRIPT.INI 5").click();
  assert.equal(
    await page.evaluate(() => String(document.querySelector("basic-playground").shadowRoot.getSelection())),
    "Colour",
  );
});

test("each file has its own undo history", async (t) => {
  const page = await openCard(t);
  await editor(page).fill("10 REM mine\n");
  await button(page, "SCRIPT.INI").click();
  await editor(page).press("Control+z");
  assert.equal(await property(page, "source"), SCHEDULE);
  await button(page, "COUNT.BAS").click();
  await editor(page).press("Control+z");
  assert.equal(await property(page, "source"), COUNT);
});

test("the log has the time and the script, and goes to the line", async (t) => {
  const page = await openCard(t, `${COUNT}\n30 GOTO 30\n`);
  await page.getByLabel("Date and time at reset").fill("2030-02-03T04:05:06");
  await button(page, "Next run").click();
  await button(page, "SCRIPT.INI").click();
  await tab(page, "Log");
  await page.getByText("2030-02-03 04:05:08.000 COUNT.BAS 30 Watchdog").waitFor();
  await page.getByText("at 2030/02/03-04:05:08").waitFor();
  await button(page, "COUNT.BAS 30").click();
  await page.keyboard.type("30 REM");
  assert.equal(await property(page, "source"), `${COUNT}\n30 REM\n`);
});

test("the clock keeps time with no frames, as in a hidden tab", async (t) => {
  const page = await openCard(t);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    window.requestAnimationFrame = () => 0;
    Object.defineProperty(document, "hidden", { value: true });
  });
  await page.getByLabel("Speed").selectOption("10");
  await page.$eval("basic-playground", (element) => element.run());
  await page.clock.fastForward(60_100);
  assert.equal(await register(page, 4, 1), 300);
  await page.getByLabel("Speed").selectOption("As fast as possible");
  await page.clock.fastForward(200);
  assert.ok((await register(page, 4, 1)) > 1000);
});

test("a register can be found, named, preset, forced and driven, and all that is in the link", async (t) => {
  const page = await openCard(t);
  await tab(page, "Registers");
  await button(page, "Browse").click();
  await enter(page, "Go to address", "4:65534/FLOAT_HL");
  await button(page, "4:65534").click();
  await enter(page, "Value", "-1.5");
  await enter(page, "Name", "=Flow");
  await page.getByRole("dialog").getByLabel("Watch").check();
  await page.getByText("4:65534 = 0xBFC0").waitFor();
  await button(page, "Bit 15 of 4:65534: 1").click();
  assert.deepEqual(
    [await page.getByLabel("As LONG_LH", { exact: true }).inputValue(), await register(page, 11, 65534)],
    ["16320", 1.5],
  );
  await page.keyboard.press("Escape");
  await enter(page, "Go to address", "4:1/WORD");
  for (const [reference, source] of [
    ["4:00001", "force"],
    ["4:00002", "ramp"],
  ]) {
    await button(page, reference).click();
    await page.getByLabel("Set by").selectOption(source);
    await page.keyboard.press("Escape");
  }

  const other = await visit(
    await newPage(t),
    await page.$eval("basic-playground", (element) => element.link()),
  );
  await runFor(other, "15s");
  assert.deepEqual(
    [await register(other, 4, 1), await register(other, 4, 2), await register(other, 11, 65534)],
    [0, 25, 1.5],
  );
  await tab(other, "Trends");
  assert.match(String(await downloaded(other, "Export CSV")), /,'=Flow 4:65534\/FLOAT_HL\n0,.*,0,1.5\n/);
});

test("a trend zooms, and its cursor reads the value", async (t) => {
  const page = await openCard(t);
  await runFor(page, "200s");
  await tab(page, "Trends");
  const { x, y, width } = await page.locator(".u-over").boundingBox();
  const point = (share) => page.mouse.move(x + width * share, y + 20, { steps: 3 });
  await point(0.505);
  await page.locator(".lane-title b").getByText("50").waitFor();
  await page.mouse.down();
  await point(0.705);
  await page.mouse.up();
  await point(0.5);
  await page.locator(".lane-title b").getByText("60").waitFor();
});

test("what the user does is recorded as a scenario that passes", async (t) => {
  const page = await openExample(t, "Motor interlock");
  await tab(page, "Scenario");
  await button(page, "Record").click();
  for (const input of [253, 253, 256]) {
    await runFor(page, "1s");
    await page.getByRole("switch", { name: `Input ${input}` }).click();
    await button(page, "Expect these values").click();
  }
  await button(page, "Next run").click();
  await button(page, "Finish").click();
  assert.match(
    await property(page, "source"),
    /0s,set,Guard closed,,on,,\n0s,always,Motor,,off,,900ms\n.*1s1ms,set,Start button,,on,,\n.*eventually,Trip lamp,,on,,/s,
  );
  await button(page, "Run scenario").click();
  await page.getByText(/^(\d+) of \1 passed$/).waitFor();
});

test("one script can be put on a card, which survives a reload", async (t) => {
  const page = await openPlayground(t, `${COUNT}\n`, { dialect: "rdac" });
  await tab(page, "Scripts");
  await button(page, "Put this script on a card").click();
  await button(page, "Add script").click();
  await page.reload();
  await button(page, "SCRIPT2.BAS").waitFor();
  await runFor(page, "3s");
  assert.equal(await register(page, 4, 1), 3);
});

for (const options of [{ colorScheme: "light" }, { colorScheme: "dark", ...PHONE }]) {
  test(`a card's panels are accessible and fit: ${options.colorScheme}`, async (t) => {
    const page = await openExample(t, "Pump station", options);
    await runFor(page, "1m");
    for (const each of await page.getByRole("tab").all()) await each.click().then(() => auditPage(page));
    await tab(page, "Registers");
    await button(page, "4:00001").click();
    await page.getByLabel("Set by").selectOption("force");
    await auditPage(page);
    await page.keyboard.press("Escape");
    for (const [name, action] of [
      ["Panel", "Arrange"],
      ["Scenarios", "Run all"],
      ["Scenarios", "Export"],
    ]) {
      await tab(page, name);
      await button(page, action).click();
      await auditPage(page);
    }
  });
}
