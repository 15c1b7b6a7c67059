// Work that is saved in the browser, and the page without a connection.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import {
  button,
  downloaded,
  drop,
  editor,
  newPage,
  openExample,
  openPlayground,
  property,
  run,
  scratchFolder,
  serve,
  siteAddress,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

const anotherTab = async (page) => visit(await page.context().newPage(), siteAddress());

async function listed(page, count) {
  await button(page, "Projects").click();
  await page
    .locator(".projects li")
    .nth(count - 1)
    .waitFor();
  const starts = await page.locator(".projects code").allTextContents();
  await page.keyboard.press("Escape");
  return starts.sort();
}

for (const hasLocks of [true, false]) {
  test(`two tabs keep a program each, ${hasLocks ? "with" : "without"} locks`, async (t) => {
    const first = await newPage(t);
    if (!hasLocks) await first.context().addInitScript(() => delete Navigator.prototype.locks);
    await editor(await visit(first, siteAddress())).fill("10 REM first");
    await listed(first, 1);
    const second = await anotherTab(first);
    assert.equal(await property(second, "source"), "10 REM first");
    if (!hasLocks)
      await editor(first)
        .press("End")
        .then(() => first.keyboard.type("!"))
        .then(() => listed(first, 1));
    await editor(second).fill("10 REM second");
    await second.getByText("saved as a copy").waitFor();
    await Promise.all([first.close(), second.close()]);
    assert.deepEqual(await listed(await anotherTab(first), 2), [
      `10 REM first${hasLocks ? "" : "!"}`,
      "10 REM second",
    ]);
  });
}

test("the last key before leaving is kept", async (t) => {
  const page = await openPlayground(t);
  await page.$eval("basic-playground", (element) => {
    element.source = "10 REM last";
    dispatchEvent(new Event("pagehide"));
    IDBObjectStore.prototype.put = () => new Promise(() => {});
  });
  await page.close();
  assert.equal(await property(await anotherTab(page), "source"), "10 REM last");
});

test("projects are made, renamed, duplicated, and deleted with undo", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill("10 REM one");
  for (const name of ["Projects", "New"]) await button(page, name).click();
  await page.keyboard.type("10 REM two");
  await page.getByLabel("Program name").fill("Two");
  for (const name of ["Projects", "Rename Untitled"]) await button(page, name).click();
  await page.keyboard.type("<b>One\n");
  for (const name of ["Duplicate <b>One", "Delete Two", "Undo", "Delete <b>One"])
    await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await page.getByText("<b>One has been deleted").waitFor();
  await page.reload();
  await button(page, "Projects").click();
  await page.getByRole("button", { name: /^Two / }).waitFor();
  assert.deepEqual((await page.locator(".projects strong").allTextContents()).sort(), [
    "<b>One (copy)",
    "Two",
  ]);
  await page.getByRole("button", { name: /^Two / }).click();
  assert.equal(await property(page, "source"), "10 REM two");
});

test("a download opens again as the same project", async (t) => {
  for (const example of ["Tank pump", "Tank level"]) {
    const page = await openExample(t, example);
    const link = (page) => page.$eval("basic-playground", (element) => element.link());
    await button(page, "Projects").click();
    if (example === "Tank pump")
      assert.equal(String(await downloaded(page, "Download .bas")), await property(page, "source"));
    const other = await openPlayground(t);
    await drop(other, "x.zip", await downloaded(page, "Download .zip"));
    await other.waitForFunction(
      (name) => document.querySelector("basic-playground").shadowRoot.querySelector(".name").value === name,
      example,
    );
    assert.equal(await link(other), await link(page));
  }
});

for (const [cause, sabotage] of Object.entries({
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  "will not store": () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("access is denied", "SecurityError");
    };
  },
})) {
  test(`the page says when the browser's ${cause}, and the work is still there`, async (t) => {
    const page = await newPage(t);
    await page.addInitScript(sabotage);
    await editor(await visit(page, siteAddress())).fill("10 REM mine");
    await page.getByRole("alert").getByText(cause).waitFor();
    assert.equal(String(await downloaded(page, "Download")), "10 REM mine");
    await button(page, "Examples").click();
    await page.getByRole("button", { name: "Maze" }).click();
    assert.deepEqual(await listed(page, 1), ["10 REM mine"]);
  });
}

test("the frozen stored form opens whole, and a newer one is left alone", async (t) => {
  const saved = JSON.parse(readFileSync("tests/browser/saved-v1.json", "utf8"));
  const page = await openPlayground(t);
  await page.evaluate(async (saved) => {
    const opening = indexedDB.open("goto10");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const store = opening.result.transaction("projects", "readwrite").objectStore("projects");
    store.put(saved);
    store.put({
      ...saved,
      id: "newer",
      version: 2,
      changed: saved.changed + 1,
      project: { ...saved.project, name: "Newer" },
    });
    await new Promise((resolve) => store.transaction.addEventListener("complete", resolve));
  }, saved);
  const other = await anotherTab(page);
  assert.equal(await run(other), "né 99.6 56\n");
  await other.getByText("Inlet", { exact: true }).waitFor();
  await button(other, "Projects").click();
  await other.getByRole("button", { name: /^Newer / }).click();
  await other.getByRole("alert").getByText("newer version").waitFor();
});

async function installed(t, folder) {
  const host = await serve(t, folder);
  const page = await visit(
    await newPage(t, { serviceWorkers: "allow", origins: [host.address] }),
    host.address,
  );
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return [page, host];
}

test("after one visit it can be installed, and all of it works with the server gone", async (t) => {
  const [page, host] = await installed(t, "www/dist");
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send(
    "Page.getInstallabilityErrors",
  );
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
  host.close();
  await visit(page, `${host.address}?again`);
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "Tank level" }).click();
  await button(page, "Next run").click();
  await page.getByRole("timer").getByText(".250").waitFor();
  await page.goto(`${host.address}tutorial/`);
  await button(page, "Check").first().waitFor();
});

test("an update waits until it is whole and is asked for, and keeps the work", async (t) => {
  const next = scratchFolder(t);
  cpSync("www/dist", next, { recursive: true });
  const hash = () =>
    createHash("sha256")
      .update(readFileSync(`${next}/index.html`))
      .digest("base64");
  const old = hash();
  appendFileSync(`${next}/index.html`, '<meta name="second">');
  writeFileSync(
    `${next}/worker.js`,
    readFileSync(`${next}/worker.js`, "utf8").replace(old, hash()).replace('VERSION = "', "$&2"),
  );
  let isNew = () => false;
  const [page, host] = await installed(t, (path) => (isNew(path) ? next : "www/dist"));
  const lookForUpdate = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      await new Promise((resolve) => installing.addEventListener("statechange", resolve));
      return installing.state;
    });
  isNew = (path) => path === "/worker.js";
  assert.equal(await lookForUpdate(), "redundant");
  isNew = () => true;
  assert.equal(await lookForUpdate(), "installed");
  await visit(page, `${host.address}?again`);
  assert.equal(await page.locator("meta[name=second]").count(), 0);
  await editor(page).fill("10 REM mine");
  await button(page, "Update").click();
  await page.locator("meta[name=second]").waitFor({ state: "attached" });
  await editor(page).getByText("mine").waitFor();
});

test("LOAD keeps the program that it replaces", async (t) => {
  const page = await openPlayground(t, "10 REM old", { dialect: "minimicro" });
  const type = (line) => page.$eval("basic-playground", (element, line) => element.input(line), line);
  await type('SAVE "one"');
  await editor(page).fill("10 REM precious");
  await type('LOAD "one"');
  assert.deepEqual(await listed(page, 2), ["main.bas, one.bas", "main.bas, one.bas"]);
  await button(page, "Undo").click();
  assert.equal(await property(page, "source"), "10 REM precious");
});

test("Enter and Escape belong to an input method while it composes a name", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill("10 REM");
  await button(page, "Projects").click();
  await page.getByTitle("Rename").click();
  const field = page.getByLabel("New name");
  await field.fill("にほ");
  for (const key of ["Enter", "Escape"]) {
    for (const sign of [{ isComposing: true }, { keyCode: 229 }]) {
      await field.dispatchEvent("keydown", { key, ...sign });
      assert.ok(await field.evaluate((input) => input.matches(":focus")));
    }
  }
  await field.fill("日本");
  await field.press("Enter");
  await button(page, "Rename 日本").waitFor();
});
