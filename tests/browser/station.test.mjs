// A whole controller project in the page: its tags, its plant, its tests, its panel and its export.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { dropFolder, enter, exported, register, runFor, tab } from "./controller.mjs";
import {
  button,
  downloaded,
  drop,
  editor,
  openExample,
  openPlayground,
  property,
  siteAddress,
  untilState,
  useSite,
  visitEmbedding,
} from "./harness.mjs";

useSite();

const PUMPS = readFileSync("www/cards/station/SCRIPT/PUMPS.BAS", "utf8");
const openStation = (t) => openExample(t, "Pump station");
const hints = (page) => page.locator(".register-hint");

async function newProject(t) {
  const page = await openPlayground(t);
  await button(page, "Projects").click();
  await button(page, "Controller project").click();
  return page;
}

async function write(page, source) {
  await editor(page).press("Control+a");
  await page.keyboard.insertText(source);
}

test("tags are typed, pasted, imported and exported, and name things everywhere", async (t) => {
  const page = await newProject(t);
  await page.getByRole("switch", { name: "Switch, Input 253" }).click();
  await tab(page, "Tags");
  await enter(page, "Tag 3 name", "=<b>Flow</b>");
  await page.getByText("The register is missing").waitFor();
  await enter(page, "Tag 3 register", "40021");
  await page.evaluate(() =>
    navigator.clipboard.writeText("Level\t4x0101\tFLOAT_HL\tm\t0\t4\r\nHead\t400103\tREAL\r\n"),
  );
  await page.getByLabel("Tag 4 name").press("Control+v");
  await enter(page, "Tag 5 unit", "bar");
  await button(page, "Undo").click();
  await page.getByRole("alert").getByText("Undo has left tags.csv alone").waitFor();
  assert.match(
    String(await downloaded(page, "Export CSV")),
    /\n'=<b>Flow<\/b>,40021,,,,,\nLevel,4x0101,FLOAT_HL,m,0,4,\nHead,400103,REAL,bar,/,
  );
  await drop(page, "sump.xlsx", readFileSync("crates/project/tests/sump.xlsx"));
  await page.getByText("came into this card").waitFor();
  assert.equal(await page.getByLabel("Tag 3 unit").inputValue(), "°C");
  assert.equal(await button(page, "Chart Level").getAttribute("aria-pressed"), "false");
  await button(page, "Undo").click();

  await button(page, "MAIN.BAS").click();
  await write(page, "10 RBPUT(2, 255, RBGET(1, 253))\n20 LET h = RBGET(he");
  await page.keyboard.type("a");
  await page.getByRole("option", { name: "Head" }).click();
  assert.match(await property(page, "source"), /RBGET\(11, 103\)$/);
  await page.keyboard.insertText(" + RBGET(7, 101) + RBGET(4, 21)\n");
  await tab(page, "Problems");
  await button(page, "Change the type to 11").click();
  await button(page, "Next run").click();
  await hints(page).getByText("Relay: on").waitFor();
  assert.deepEqual(await hints(page).allTextContents(), [
    "Switch: on",
    "Relay: on",
    "Head: 0 bar",
    "Level: 0 m",
    "=<b>Flow</b>: 0",
  ]);
  await hints(page).last().click();
  await page.keyboard.type("!");
  assert.match(await property(page, "source"), /21\)!\n$/);
  await tab(page, "Log");
  await page.getByText("Relay turns on").waitFor();
});

test("a plant script closes the loop, and never reaches the device", async (t) => {
  const page = await newProject(t);
  await write(page, "10 RBPUT(2, 256, 1)\n20 RBPUT(2, 255, RBGET(1, 256))\n");
  await tab(page, "Scripts");
  await page.getByLabel("Add a plant script").selectOption("Motor with feedback");
  await runFor(page, "2s");
  assert.equal(await register(page, 2, 255), 0);
  await runFor(page, "1s");
  assert.equal(await register(page, 2, 255), 1);

  await button(page, "Add script").click();
  await write(page, "10 LET n = n + 1\n20 RBPUT(1, 253, INT(n / 2))\n");
  await tab(page, "Problems");
  await button(page, "Move to the plant").click();
  await page.getByRole("button", { name: "Edited: reset" }).click();
  await runFor(page, "2s");
  assert.equal(await register(page, 1, 253), 1);
  assert.deepEqual(Object.keys(await exported(page)), ["SCRIPT/SCRIPT.INI", "SCRIPT/MAIN.BAS"]);
});

test("a failure names its tag, time and line, and one click runs there", async (t) => {
  const page = await openPlayground(t);
  await dropFolder(page, "www/cards/station");
  await tab(page, "Scenarios");
  await write(page, PUMPS.replace(/^100 .*\n/m, ""));
  await button(page, "Run all").click();
  const failure = page.getByRole("row", {
    name: /At 10m, expected Pump 1 never to be on, but it is on.* PUMPS.BAS line 60/,
  });
  await failure.getByRole("button", { name: "Run to here" }).click();
  await page.getByRole("timer").getByText("00:10:00").waitFor();
  await untilState(page, "idle");
  await page.locator(".trend.is-marked").getByText("Pump 1 0:00255/DQ").waitFor();
  assert.equal(await register(page, 2, 255), 1);
});

test("a doubtful row keeps a scenario from passing until it is accepted", async (t) => {
  const page = await openExample(t, "Tank level");
  await tab(page, "Scenarios");
  await button(page, "Add scenario").click();
  await write(page, "Time (s),Action,Address,Value\n0,set,40001,12000\n1,expect,4:00101,0\n");
  await page.getByRole("row", { name: /expect 4:00101/ }).waitFor();
  await button(page, "Run scenario").click();
  await page.getByText("1 of 1 passed, but with 1 fault").waitFor();
  await page.getByText(/Row 3: doubtful, as 4:00101\/WORD is only part of the value/).waitFor();
  await tab(page, "Problems");
  await button(page, "Accept").click();
  await page.reload();
  await tab(page, "Problems");
  await page.getByText("1 accepted warning").click();
  await button(page, "Warn again").click();
  await page.getByRole("tab", { name: "Problems 1" }).waitFor();
});

test("coverage shows in the gutter, and mutants show what the tests miss", async (t) => {
  const page = await openStation(t);
  await tab(page, "Scenarios");
  for (const name of ["alternation", "marks"]) {
    await button(page, name).click();
    await button(page, "Delete").click();
  }
  await button(page, "Test the tests").click();
  await page.getByText("They notice 3 of 18 small changes").waitFor();
  await page.getByText("PUMPS.BAS line 100: RBPUT(4, 110, 1 - duty) is dropped").waitFor();
  const titles = await page.locator(".coverage-gap").evaluateAll((marks) => marks.map(({ title }) => title));
  assert.match(titles.join(), /never false.*never reached,.*never reached$/);
  await editor(page).press("Space");
  await page.getByText("The scenarios reach").waitFor({ state: "detached" });
  assert.equal(await page.locator(".coverage-gap").count(), 0);
});

test("the panel is arranged, shared, and worked in an embedded example", async (t) => {
  const page = await openStation(t);
  await button(page, "Arrange").click();
  await page.getByLabel("Kind of Level").selectOption("gauge");
  await button(page, "Remove Duty").click();
  await button(page, "Move Pump 2 earlier").click();
  await page
    .locator(".tile", { hasText: "High alarm" })
    .dragTo(page.locator(".tile").first(), { sourcePosition: { x: 8, y: 8 } });
  const link = await page.$eval("basic-playground", (element) => element.link());

  await visitEmbedding(
    page,
    siteAddress(),
    `<basic-playground panels="panel" readonly project="${link}"></basic-playground>`,
  );
  await page.getByRole("slider", { name: "Inflow" }).fill("50");
  const names = await page.locator(".tile-name").allInnerTexts();
  assert.deepEqual(names, ["High alarm", "Level", "Pump 2", "Pump 1", "Inflow"]);
  await runFor(page, "61s");
  await page.getByRole("status", { name: "Pump 1: on" }).waitFor();
  assert.equal(await page.locator(".gauge").getAttribute("aria-valuetext"), "3.02 m");
  assert.deepEqual([await page.getByRole("tab").count(), await editor(page).count()], [1, 0]);
});

test("trends overlay in their own colours, forces show in the header, and a watchpoint waits", async (t) => {
  const page = await openStation(t);
  await button(page, "Level").click();
  await page.getByLabel("Pause when a script writes it").check();
  await page.getByLabel("Pause at").selectOption("condition");
  await enter(page, "Condition", ">=0.99");
  await page.keyboard.press("Escape");
  await button(page, "Pump 2").click();
  await page.getByLabel("Set by").selectOption("force");
  await page.keyboard.press("Escape");
  await page.getByText("1 forced: Pump 2 = 0").waitFor();
  await button(page, "Release all").click();
  await page.getByText("1 forced").waitFor({ state: "detached" });

  await enter(page, "Time to run for", "1h");
  await page.getByText("Paused as line 70 wrote Level").waitFor();
  await page.getByRole("timer").getByText("00:00:50").waitFor();
  await tab(page, "Trends");
  await page.getByLabel("Axis of Inflow").selectOption("With Level");
  await page.locator(".trend").nth(2).waitFor({ state: "detached" });
  const isDrawn = (trend) => {
    const canvas = trend.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const colours = [...trend.querySelectorAll(".swatch")].map((swatch) =>
      getComputedStyle(swatch).color.match(/\d+/g),
    );
    const has = (colour) =>
      data.some(
        (_, at) => at % 4 === 0 && colour.every((part, offset) => Math.abs(data[at + offset] - part) < 4),
      );
    return [new Set(colours.map(String)).size, colours.every(has)];
  };
  await page.locator(".trend canvas").first().waitFor();
  assert.deepEqual(await page.locator(".trend").first().evaluate(isDrawn), [2, true]);
});

test("Export says what goes and stays, refuses errors unless forced, and has a name of its own", async (t) => {
  const page = await openStation(t);
  await write(page, PUMPS.replace("GOTO", "GOSUB"));
  await button(page, "Export").click();
  await page.getByRole("alert").getByText("The card has 1 error").waitFor();
  const listed = (name) => page.getByRole("region", { name }).getByRole("listitem").allTextContents();
  assert.deepEqual(await listed("Goes to the device"), ["SCRIPT/SCRIPT.INI", "SCRIPT/PUMPS.BAS"]);
  assert.ok((await listed("Stays with the project")).includes("plant/WELL.BAS"));
  assert.ok(await button(page, "Download zip").isDisabled());

  const names = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  await page.getByLabel("Export it with its errors").check();
  await downloaded(page, "Download zip");
  await button(page, "Projects").click();
  const project = unzipSync(await downloaded(page, "Download .zip"));
  assert.deepEqual(names, ["Pump station SD card.zip", "Pump station.zip"]);
  assert.ok(["plant/WELL.BAS", "tags.csv", "tests/storm.csv"].every((name) => name in project));
});
