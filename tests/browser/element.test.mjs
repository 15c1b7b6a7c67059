// <basic-playground> in someone else's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { downloadSizes } from "../../scripts/lib/download-size.mjs";
import { testPrograms } from "../node/programs.mjs";
import {
  button,
  editor,
  newPage,
  openEmbedding,
  property,
  run,
  siteAddress,
  until,
  untilState,
  useSite,
  visit,
  visitEmbedding,
  watchCallbacks,
} from "./harness.mjs";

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
  assert.match(await page.getByRole("alert").textContent(), /no dialect called cobol/);
  await run(page, "running");
  const states = await page.$eval("basic-playground", async (element) => {
    const after = (change) => Promise.resolve(change()).then(() => element.state);
    return [await after(() => document.body.prepend(element)), await after(() => element.remove())];
  });
  assert.deepEqual(states, ["running", "idle"]);
});

test("twenty share one module, start only near the viewport, and do nothing while idle", async (t) => {
  const example = (number) =>
    `<basic-playground autorun>10 PRINT ${number}</basic-playground><p style="height: 600px">`;
  const page = await newPage(t);
  const pending = await watchCallbacks(page);
  await visitEmbedding(
    page,
    siteAddress(),
    Array.from({ length: 20 }, (_, number) => example(number)).join(""),
  );
  const states = () => page.$$eval("basic-playground", (all) => all.map(({ state }) => state));
  await untilState(page, "done");
  assert.ok((await page.locator(".cm-editor").count()) <= 3);
  await page.locator("basic-playground").last().scrollIntoViewIfNeeded();
  await page.waitForFunction(
    () => [...document.querySelectorAll("basic-playground")].at(-1).state === "done",
  );
  assert.equal((await states())[10], "idle");
  const modules = () =>
    performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".wasm")).length;
  assert.equal(await page.evaluate(modules), 1);
  await until(async () => (await pending()).length === 0);
});

test("a page's styles stay out, its variables come in, and it is as tall as its program", async (t) => {
  const style =
    "<style>* { font-size: 40px !important; letter-spacing: 9px !important; --text: red } basic-playground { --goto10-accent: rgb(1, 2, 3) }</style>";
  const long = Array.from({ length: 15 }, (_, line) => `${line + 1} REM`).join("\n");
  const page = await openEmbedding(
    t,
    `${style}<basic-playground>10 REM</basic-playground><basic-playground>${long}</basic-playground>`,
  );
  const looks = (part) =>
    (({ fontSize, letterSpacing, backgroundColor }) => [fontSize, letterSpacing, backgroundColor])(
      getComputedStyle(part),
    );
  assert.deepEqual(await button(page, "Run").first().evaluate(looks), ["14px", "normal", "rgb(1, 2, 3)"]);
  const colour = (part) => getComputedStyle(part).color;
  assert.equal(await page.locator(".surface").first().evaluate(colour), "rgb(28, 35, 32)");
  await button(page, "Run").nth(1).waitFor();
  const [short, tall] = await page.$$eval("basic-playground", (all) =>
    all.map(({ offsetHeight }) => offsetHeight),
  );
  assert.ok(short < 220 && tall > 380, `${short} and ${tall}`);
  assert.equal(
    await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length),
    1,
  );
});

test("edits open in the playground, outlast removal and re-rendering, and can be restored", async (t) => {
  const page = await openEmbedding(t, "<basic-playground>10 PRINT 1</basic-playground>");
  await page.$eval("basic-playground", (element) => element.replaceChildren("10 PRINT 2"));
  await editor(page).getByText("2").waitFor();
  await editor(page).fill("10 PRINT 3");
  const [popup] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("link", { name: "Open in playground" }).click(),
  ]);
  await editor(popup).getByText("3").waitFor();
  await page.$eval("basic-playground", async (element) => {
    element.remove();
    while (element.shadowRoot.querySelector(".cm-editor")) await new Promise(requestAnimationFrame);
    element.replaceChildren("10 PRINT 2");
    document.body.append(element);
  });
  assert.match(await run(page), /3/);
  await button(page, "Restore original").click();
  assert.equal(await property(page, "source"), "10 PRINT 2\n");
  await button(page, "Undo").click();
  assert.equal(await property(page, "source"), "10 PRINT 3");
});

test("removed elements can be collected", async (t) => {
  const page = await openEmbedding(
    t,
    "<basic-playground autorun>10 PRINT 1:GOTO 10</basic-playground>".repeat(4),
  );
  await page.evaluate(async () => {
    const elements = [...document.body.children];
    for (const element of elements) element.run({ focus: false });
    await Promise.all(elements.map((element) => element.ready));
    window.removed = elements.map((element) => new WeakRef(element));
    document.body.replaceChildren();
  });
  // CodeMirror has one Range for measuring, which holds the last editor that it measured.
  await until(async () => {
    await page.requestGC();
    return page.evaluate(() => window.removed.filter((held) => held.deref()).length <= 1);
  });
});

test("an embedded text example with a warning downloads at most 502 kB, gzipped", async (t) => {
  const sizes = await downloadSizes(await newPage(t), siteAddress());
  assert.ok(sizes.some(([file]) => file.endsWith(".wasm")));
  assert.ok(sizes.reduce((sum, [, size]) => sum + size, 0) <= 502_000, JSON.stringify(sizes));
});

/** How each program ends in an element, and the module that the element loaded. */
async function runEach(t, programs, panels) {
  const page = await openEmbedding(t, `<basic-playground seed="1" panels="${panels}"></basic-playground>`);
  return page.$eval(
    "basic-playground",
    async (element, programs) => {
      const results = [];
      for (const { dialect, source, input } of programs) {
        Object.assign(element, { dialect, source }).run();
        if (input) element.input(input);
        while (["running", "sleeping"].includes(element.state)) await new Promise(requestAnimationFrame);
        await element.updateComplete;
        const { state, output, shadowRoot } = element;
        const error = state === "error" ? shadowRoot.querySelector(".problems li").textContent : "";
        results.push({ state, output, error: error.replace(/\s+/g, " ") });
      }
      const files = performance.getEntriesByType("resource").map(({ name }) => name);
      return { results, modules: files.filter((name) => name.endsWith(".wasm")) };
    },
    programs,
  );
}

test("the small module gives every test program the same output and error as the whole one", async (t) => {
  // The small module would hand a PC's programs over to the whole one.
  const programs = testPrograms().filter(({ dialect }) => !["gwbasic", "qbasic"].includes(dialect));
  const small = await runEach(t, programs, "editor");
  const whole = await runEach(t, programs, "editor files");
  assert.deepEqual([small.modules.length, whole.modules.length], [1, 1]);
  assert.notEqual(small.modules[0], whole.modules[0]);
  for (const [at, { name, output, error }] of programs.entries()) {
    const result = small.results[at];
    // The small module cannot suggest a dialect that it lacks.
    const withoutSuggestion = (it) => ({
      ...it,
      error: it.error
        .replace(/(The whole program fits|Number these lines|Use qbasic).*/, "")
        .replace(/[. ]+$/, ""),
    });
    const isComparable = !/fits the gwbasic|Use qbasic/.test(whole.results[at].error);
    assert.deepEqual(
      ...[result, whole.results[at]].map((it) => (isComparable ? it : withoutSuggestion(it))),
      name,
    );
    assert.equal(result.output, output, name);
    // An element's input never ends, so it waits where the command would fail.
    const endings = error ? (/end of input/i.test(error) ? ["input", "key"] : ["error"]) : ["done", "paused"];
    assert.ok(endings.includes(result.state), `${name}: ${result.state}`);
    for (const words of result.state === "error" ? error.toLowerCase().trim().split("\n") : [])
      assert.ok(result.error.toLowerCase().includes(words), `${name}: ${result.error}`);
  }
  assert.ok(small.results.filter(({ error }) => error).length > 50);
});

test("an answer that comes too late deletes no line, and a name keeps edits through a reload", async (t) => {
  const page = await openEmbedding(t, '<basic-playground remember="a">10 REM</basic-playground>');
  await editor(page).fill("10 PRINT 1");
  await page.$eval("basic-playground", (element) => element.input("10"));
  await visit(page, page.url());
  assert.equal(await property(page, "source"), "10 PRINT 1");
});

test("remembered edits are kept apart by the page's query and by name", async (t) => {
  const body = '<basic-playground remember="a">10 REM start</basic-playground>';
  const page = await openEmbedding(t, body);
  const address = page.url();
  await page.route(`${address}?*`, (route) =>
    route.fulfill({
      body: `<script type="module" src="embed.js"></script>${body}`,
      contentType: "text/html",
    }),
  );
  const shows = (text) => editor(page).getByText(text).waitFor();
  const rename = (name) =>
    page.$eval("basic-playground", (it, name) => it.setAttribute("remember", name), name);
  for (const [lesson, before, after] of [
    [1, "start", "one"],
    [2, "start", "two"],
    [1, "one", "uno"],
  ]) {
    await visit(page, `${address}?lesson=${lesson}`);
    await shows(before);
    await editor(page).fill(`10 REM ${after}`);
  }
  await rename("b");
  await shows("start");
  await editor(page).fill("10 REM other");
  await rename("a");
  await shows("uno");
  await rename("b");
  await shows("other");
});

test("a setting that cannot be used is reported, and the program is still shown", async (t) => {
  for (const panels of ["editor screen", "editor screen files"]) {
    const page = await openEmbedding(
      t,
      `<basic-playground seed="-1" panels="${panels}">10 PRINT 1</basic-playground>`,
    );
    await page.getByRole("alert").waitFor();
    assert.equal(await property(page, "source"), "10 PRINT 1\n", panels);
  }
});
