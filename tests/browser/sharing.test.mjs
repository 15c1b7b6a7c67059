// The Share dialog, and the ways into other people's pages.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { build, createServer } from "vite";
import {
  button,
  clipboard,
  newPage,
  openEmbedding,
  openExample,
  openPlayground,
  property,
  run,
  scratchFolder,
  serve,
  siteAddress,
  untilState,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

const SOURCE = '10 PRINT "</pre></script><img src=x> &amp; ```"\n';
const snippet = (page, name) => page.getByLabel(name, { exact: true }).inputValue();
const POLICY = readFileSync("www/dist/tutorial/index.html", "utf8").match(
  /Security-Policy" content="([^"]+)/,
)[1];

test("Share copies the link, shows a code when it fits, and warns when it is long", async (t) => {
  const page = await openPlayground(t, SOURCE);
  await button(page, "Share").click();
  await page.getByRole("img", { name: "QR code" }).waitFor();
  assert.equal(await clipboard(page), await snippet(page, "Link"));
  const long = await openPlayground(t, `10 REM ${randomBytes(3000).toString("hex")}`);
  await button(long, "Share").click();
  await long.getByText("too long for some chat and mail").waitFor();
  assert.equal(await long.getByRole("img", { name: "QR code" }).count(), 0);
});

test("each snippet carries the program as text, and the element's carries a whole card", async (t) => {
  const page = await openPlayground(t, SOURCE);
  await button(page, "Share").click();
  const host = await openEmbedding(t, `${await snippet(page, "Element")}${await snippet(page, "Iframe")}`);
  assert.equal(await run(host), "</pre></script><img src=x> &amp; ```\n");
  await host.frameLocator("iframe").getByText("&amp; ```").waitFor();
  assert.equal(await host.locator("img").count(), 0);
  assert.ok((await snippet(page, "Markdown")).startsWith(`\`\`\`\`basic minibasic\n${SOURCE}\`\`\`\`\n`));

  const card = await openExample(t, "Tank level");
  await button(card, "Share").click();
  const cardHost = await openEmbedding(t, await snippet(card, "Element"));
  await cardHost.getByRole("tab", { name: "Scenario" }).click();
  await button(cardHost, "Run scenario").click();
  await cardHost.getByText(/^\s*(\d+) of \1 passed\s*$/).waitFor();
});

test("without JavaScript the element's snippet still reads as a listing", async (t) => {
  const page = await openPlayground(t, `${SOURCE}20 END\n`);
  await button(page, "Share").click();
  const reader = await newPage(t, { javaScriptEnabled: false });
  await reader.setContent(await snippet(page, "Element"));
  assert.equal((await reader.locator("basic-playground").innerText()).trimEnd(), `${SOURCE}20 END`);
});

test("the element works from another origin, under the site's policy", async (t) => {
  assert.doesNotMatch(POLICY, /'unsafe-/);
  const site = await serve(t, "www/dist", { "access-control-allow-origin": "*" });
  const html = `<meta charset="utf-8"><script type="module" src="${site.address}embed.js"></script><basic-playground expect="7">10 RBPUT(4, 1, 7)\n20 PRINT 7</basic-playground>`;
  const host = await serve(t, scratchFolder(t, { "index.html": html }), {
    "content-security-policy": POLICY.replaceAll("'self'", site.address),
  });
  const page = await visit(await newPage(t, { origins: [site.address, host.address] }), host.address);
  assert.equal(await run(page), "7\n");
  await button(page, "Check").click();
  await page.getByText("That is right").waitFor();
  await button(page, "4:00001").click();
  assert.ok(
    (await page.$eval("basic-playground", (element) => element.link())).startsWith(
      `${site.address}index.html#v1.`,
    ),
  );
});

test("a shared program reaches no network, and its names stay text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await openPlayground(
    t,
    `10 OPEN 1, 1, "${markup}" : PRINT# 1, "${markup}" : CLOSE 1\n20 IMAGE "http://127.0.0.1:9/a.png", 1, 1`,
    { dialect: "minimicro" },
  );
  await run(page, "error");
  await page.getByLabel("Program name").fill(markup);
  await page.getByRole("tab", { name: "Files" }).click();
  await button(page, markup).click();
  assert.equal(await page.locator("img").count(), 0);
});

test("fenced code becomes playgrounds in the real output of MkDocs", async (t) => {
  const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
  const folder = scratchFolder(t, {
    "mkdocs.yml": "site_name: Notes\ntheme: { name: null, custom_dir: theme }\nplugins: []\n",
    "theme/main.html":
      '<meta charset="utf-8"><script type="module" src="goto10/embed.js" data-markdown></script>{{ page.content }}',
    "docs/index.md":
      fence("basic", "10 PRINT RBGET(4, 1) < 2") +
      fence("tinycat", "10 PRINT 1") +
      fence("{ .basic .minimicro .autorun }", "10 PRINT 2") +
      fence("python", "print(3)"),
  });
  cpSync("www/dist", `${folder}/docs/goto10`, { recursive: true, filter: (path) => !path.endsWith(".md") });
  execFileSync("mkdocs", ["build", "--quiet"], { cwd: folder });
  const { address } = await serve(t, `${folder}/site`);
  const page = await newPage(t, { origins: [address] });
  await page.goto(address);
  await page.getByText("Finished").waitFor();
  const found = await page.$$eval("basic-playground", (all) =>
    all.map(({ dialect, source }) => [dialect, source]),
  );
  assert.deepEqual(found, [
    ["auto", "10 PRINT RBGET(4, 1) < 2\n"],
    ["tinycat", "10 PRINT 1\n"],
    ["minimicro", "10 PRINT 2\n"],
  ]);
  assert.equal(await page.locator("pre > .language-python").count(), 1);
});

test("so it does in the markup of mdBook and Jekyll, but only when asked", async (t) => {
  const blocks = `<basic-playground></basic-playground><pre><code class="language-basic rdac hljs">10 REM</code></pre>
    <div class="language-basic highlighter-rouge"><div class="highlight"><pre class="highlight"><code><span>20</span> REM</code></pre></div></div>`;
  const unasked = await openEmbedding(t, blocks);
  const page = await openEmbedding(
    t,
    `${blocks}<script type="module" src="embed.js" data-markdown></script>`,
  );
  await page.locator("body pre:has(code)").first().waitFor({ state: "detached" });
  assert.deepEqual(await page.$$eval("basic-playground", (all) => all.map((it) => it.dialect + it.source)), [
    "auto",
    "rdac10 REM\n",
    "auto20 REM\n",
  ]);
  assert.equal(await unasked.locator("basic-playground").count(), 1);
});

test("the npm tarball has types, runs in Node, and runs in a Vite app", async (t) => {
  const root = scratchFolder(t, {
    "package.json": '{ "type": "module" }',
    "index.html":
      '<script type="module" src="main.ts"></script><basic-playground autorun>10 PRINT RBGET(4, 1)</basic-playground>',
    "main.ts":
      'import "goto10/embed";\nexport const source: string | undefined = document.querySelector("basic-playground")?.source;',
    "headless.mts":
      'import { createMachine } from "goto10";\nconst machine = await createMachine();\nmachine.load("10 PRINT 42");\nmachine.step();\nconsole.log(machine.takeOutput());',
  });
  const command = (file, ...rest) => execFileSync(file, rest, { cwd: root, encoding: "utf8" });
  // Without its scripts, since packing would build the site again under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  const checkout = scratchFolder(t, { "package.json": JSON.stringify(manifest) });
  for (const path of [".gitignore", ...manifest.files])
    cpSync(path, `${checkout}/${path}`, { recursive: true });
  command("tar", "-xzf", command("npm", "pack", "--silent", checkout).trim());
  mkdirSync(`${root}/node_modules`);
  renameSync(`${root}/package`, `${root}/node_modules/goto10`);
  command(
    resolve("node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--outDir",
    "out",
    "main.ts",
    "headless.mts",
  );
  assert.equal(command("node", "out/headless.mjs").trim(), "42");

  await build({ root, configFile: false, logLevel: "error" });
  const developing = await (
    await createServer({
      root,
      configFile: false,
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0, hmr: false },
    })
  ).listen();
  try {
    for (const address of [(await serve(t, `${root}/dist`)).address, developing.resolvedUrls.local[0]]) {
      const page = await newPage(t, { origins: [address] });
      await page.goto(address);
      await untilState(page, "done");
      assert.equal(await property(page, "output"), "0\n");
      await button(page, "4:00001").waitFor();
      await page.close();
    }
  } finally {
    await developing.close();
  }
});

test("a link gives its reader a copy, and the fragment can change in an open tab", async (t) => {
  const page = await openPlayground(t, "10 PRINT 1");
  await page.goto(`${siteAddress()}#code=10%20PRINT%202&dialect=rdac&run=1).`);
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "2\n");
  await page.getByLabel("Program name").fill("Mine");
  await page.waitForURL(siteAddress());
  await button(page, "Projects").click();
  await button(page, "Delete Mine").waitFor();
});
