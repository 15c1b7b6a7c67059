// <basic-playground> in someone else's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, newPage, openEmbedding, property, run, untilState, useSite, visit } from "./harness.mjs";

useSite();

test("the program is a script child, plain text or a file, less its indentation", async (t) => {
  const page = await openEmbedding(
    t,
    `<basic-playground><script type="text/basic">
        10 IF 1 < 2
          THEN 10
     </script></basic-playground>
     <basic-playground>
       10 PRINT 2
     </basic-playground>
     <basic-playground src="three.bas"></basic-playground>
     <basic-playground src="missing.bas"></basic-playground>`,
    { "three.bas": Buffer.from('10 PRINT "\xe9"\r\n', "latin1") },
  );
  const sources = await page.$$eval("basic-playground", (all) =>
    Promise.all(all.map((it) => it.ready.then(() => it.source))),
  );
  assert.deepEqual(sources, ["10 IF 1 < 2\n  THEN 10\n", "10 PRINT 2\n", '10 PRINT "é"\n', ""]);
  assert.match(await page.getByRole("alert").textContent(), /Cannot load missing.bas.*404/);
});

test("autorun takes no focus, Run does, and attributes choose the seed and panels", async (t) => {
  const attributes = 'dialect="minibasic" seed="1" autorun readonly panels="editor screen variables"';
  const page = await openEmbedding(
    t,
    `<basic-playground ${attributes}>10 LET a = RND(100)\n20 PRINT a</basic-playground>`,
  );
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "56\n");
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "BODY");
  assert.deepEqual(await page.getByRole("tab").allInnerTexts(), ["Variables"]);
  assert.equal(await page.locator(".cm-content").getAttribute("contenteditable"), "false");
  await run(page);
  assert.equal(await page.locator("input:focus").getAttribute("aria-label"), "Screen input");
});

test("a script can drive a new element before it is ready, and hears what happens", async (t) => {
  const page = await openEmbedding(t, "<basic-playground></basic-playground>");
  const heard = await page.evaluate(() => {
    const element = document.createElement("basic-playground");
    const heard = [];
    element.dialect = "rdac";
    element.source = "10 INPUT a\n20 PRINT a + RBGET(4, 1)\n";
    element.setRegister(4, 1, 40);
    element.run();
    document.body.append(element);
    element.addEventListener("output", ({ detail }) => heard.push(detail.text));
    return new Promise((resolve) => {
      element.addEventListener("statechange", () => {
        heard.push(element.state);
        if (element.state === "input") element.input("2");
        if (element.state === "done") resolve(heard);
      });
    });
  });
  assert.deepEqual(heard, ["running", "input", "running", "42\n", "done"]);
});

test("registers outlast a new source or dialect, and link() opens in the playground", async (t) => {
  const page = await openEmbedding(t, "<basic-playground>10 RBPUT(4, 21, 7)</basic-playground>");
  await run(page);
  const [value, link] = await page.$eval("basic-playground", async (element) => {
    element.source = '10 PRINT "new"';
    element.dialect = "minibasic";
    return [element.getRegister(4, 21), await element.link()];
  });
  assert.equal(value, 7);
  const reader = await visit(await newPage(t), link);
  await button(reader, "Examples").waitFor();
  assert.equal(await run(reader), "new\n");
});

test("an unknown dialect is an alert, and a removed element stops", async (t) => {
  const page = await openEmbedding(t, '<basic-playground dialect="cobol">10 GOTO 10</basic-playground>');
  assert.match(await page.getByRole("alert").textContent(), /no dialect called `cobol`/);
  await run(page, "running");
  const states = await page.$eval("basic-playground", async (element) => {
    const after = (change) => Promise.resolve(change()).then(() => element.state);
    return [await after(() => document.body.prepend(element)), await after(() => element.remove())];
  });
  assert.deepEqual(states, ["running", "idle"]);
});
