// Share links, each opened in a new browser profile.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import {
  button,
  clipboard,
  editor,
  newPage,
  openEmbedding,
  openPlayground,
  property,
  run,
  siteAddress,
  untilState,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

const SOURCE = '10 PRINT "é & <b>#%", RBGET(1, 253) + 1\n';

test("both forms of link open the program; the compact one keeps its name and registers", async (t) => {
  const page = await openPlayground(t, SOURCE, { dialect: "rdac" });
  await page.getByLabel("Program name").fill("Pump <1>");
  await page.getByRole("switch", { name: "Input 253" }).click();
  await button(page, "Share").click();
  await page.getByText("Plain link", { exact: false }).first().click();
  for (const [copy, form, name, output] of [
    ["Copy link", /#v1\.[\w-]+$/, "Pump <1>", "é & <b>#% 2\n"],
    ["Copy plain link", /#code=.*&dialect=rdac$/, "", "é & <b>#% 1\n"],
  ]) {
    await page.getByTitle(copy, { exact: true }).click();
    const link = await clipboard(page);
    assert.match(link, form);
    const reader = await visit(await newPage(t), link);
    assert.deepEqual([await property(reader, "source"), await property(reader, "dialect")], [SOURCE, "rdac"]);
    assert.equal(await reader.getByLabel("Program name").inputValue(), name);
    assert.equal(await run(reader), output);
  }
});

test("the frozen v1 link runs at once as a bare element", async (t) => {
  const fragment = readFileSync("crates/project/tests/v1.link", "utf8").trim();
  const page = await visit(await newPage(t), `${siteAddress()}#${fragment}&run=1&embed=1`);
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "né 99.6\n");
  assert.equal(await button(page, "Examples").count(), 0);
});

test("a damaged link raises an alert and keeps the work; a good one can be undone", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill("10 REM mine");
  await page.goto(`${siteAddress()}#v1.eNqrVkrJ`);
  assert.match(await page.getByRole("alert").textContent(), /damaged or cut short/);
  assert.equal(await property(page, "source"), "10 REM mine");
  await page.goto(`${siteAddress()}#code=10%20REM%20theirs`);
  await button(page, "Undo").waitFor();
  assert.equal(await property(page, "source"), "10 REM theirs");
  await button(page, "Undo").click();
  assert.equal(await property(page, "source"), "10 REM mine");
});

test("INPUT works alike in a link, in its bare frame and in an embedded example", async (t) => {
  const source = "10 INPUT N$ : PRINT N$ + N$";
  const fragment = `#code=${encodeURIComponent(source)}`;
  for (const page of [
    await visit(await newPage(t), siteAddress() + fragment),
    await visit(await newPage(t), `${siteAddress()}${fragment}&embed=1`),
    await openEmbedding(t, `<basic-playground>${source}</basic-playground>`),
  ]) {
    await run(page, "input");
    await page.keyboard.type("ab\n");
    await untilState(page, "done");
    assert.match(await property(page, "output"), /abab\n$/);
  }
});

test("a link and a saved project keep what auto chose, until the program is edited", async (t) => {
  const source = "10 PRINT 1, 2\n";
  const page = await visit(
    await newPage(t),
    `${siteAddress()}#code=${encodeURIComponent(source)}&detected=tinycat`,
  );
  assert.equal(await run(page), "12\n");
  await page.locator("canvas").click();
  await page.keyboard.type("RUN\n");
  await page.waitForFunction(() => document.querySelector("basic-playground").output.length > 3);
  assert.equal(await property(page, "output"), "12\n12\n");

  const link = await page.$eval("basic-playground", (element) => element.link());
  assert.equal(await run(await visit(await newPage(t), link)), "12\n");
  await page.getByLabel("Program name").fill("Mine");
  await visit(page, siteAddress());
  assert.deepEqual([await run(page), await property(page, "dialect")], ["12\n", "auto"]);

  await editor(page).fill("10 PRINT 1; 2\n");
  assert.equal(await run(page), " 1  2 \n");
  const edited = await page.$eval("basic-playground", (element) => element.link());
  const packed = Buffer.from(edited.split("#v1.")[1], "base64url");
  assert.equal(JSON.parse(inflateSync(packed)).detected, "microsoft");
});

test("Back and Forward return to what each entry had open, edits and all", async (t) => {
  const page = await openPlayground(t);
  const shows = (text) => editor(page).getByText(text).waitFor();
  const first = await property(page, "source");
  const open = (fragment) => page.goto(`${siteAddress()}#${fragment}`);
  await open("code=10%20REM%20theirs");
  await shows("theirs");
  await page.goBack();
  await page.waitForFunction((first) => document.querySelector("basic-playground").source === first, first);

  await editor(page).fill("10 REM mine");
  await open("code=10%20REM%20theirs");
  await shows("theirs");
  await page.goBack();
  await shows("mine");
  await page.goForward();
  await shows("theirs");
  await editor(page).fill("10 REM changed");
  await open("code=10%20REM%20framed&embed=1");
  await shows("framed");
  for (const [move, text] of [
    ["goBack", "changed"],
    ["reload", "changed"],
    ["goBack", "mine"],
    ["goForward", "changed"],
  ]) {
    await page[move]();
    await shows(text);
    await button(page, "Examples").waitFor();
  }
});

test("Back returns to my program after a link that loaded the page afresh", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill("10 REM mine");
  await visit(page, `${siteAddress()}index.html#code=10%20REM%20theirs`);
  await page.goBack();
  await editor(page).getByText("mine").waitFor();
});
