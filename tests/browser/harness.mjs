// Serves the built site from a sub-folder, as any host might, and drives it in Chromium.
// Every test fails if its page logs an error or contacts another host.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFile, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, before } from "node:test";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { preview } from "vite";

export const PHONE = {
  viewport: { width: 360, height: 740 },
  deviceScaleFactor: 3,
  isMobile: true,
  hasTouch: true,
};
const DESKTOP = { viewport: { width: 1280, height: 800 } };

export async function launch(root = "www") {
  const server = await preview({
    root,
    base: "/some/folder/",
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
  const close = () => Promise.all([browser.close(), server.close()]);
  return { address: server.resolvedUrls.local[0], browser, close };
}

let site;

export function useSite() {
  before(async () => {
    site = await launch();
  });
  after(() => site.close());
}

/** Another host, on loopback. `folder` may be a function, for a site that changes. */
export async function serve(t, folder, headers = {}) {
  const types = {
    html: "text/html",
    js: "text/javascript",
    css: "text/css",
    wasm: "application/wasm",
    svg: "image/svg+xml",
  };
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
    readFile(join(folder instanceof Function ? folder(path) : folder, path), (error, body) => {
      response
        .writeHead(error ? 404 : 200, {
          "content-type": types[path.split(".").at(-1)] ?? "text/plain",
          ...headers,
        })
        .end(body);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  t.after(close);
  return { address: `http://127.0.0.1:${server.address().port}/`, close };
}

export function scratchFolder(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "goto10-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const siteAddress = () => site.address;

/** A page in a new browser profile. */
export async function newPage(t, { origins = [], ...options } = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await site.browser.newContext({
    ...DESKTOP,
    permissions,
    serviceWorkers: "block",
    ...options,
  });
  context.setDefaultTimeout(20_000);
  const complaints = [];
  context.on("weberror", (error) => complaints.push(error.error().stack));
  context.on("console", (message) => {
    const isFailedRequest = message.text().startsWith("Failed to load resource");
    if (message.type() === "error" && !isFailedRequest) complaints.push(message.text());
  });
  context.on(
    "request",
    (request) =>
      [site.address, ...origins].some((start) => request.url().startsWith(start)) ||
      complaints.push(request.url()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(complaints, []);
  });
  return context.newPage();
}

export async function visit(page, address) {
  await page.goto(address);
  await page.waitForFunction(() => document.querySelector("basic-playground").ready?.then(() => true));
  return page;
}

/** The playground, with a program if one is given. */
export async function openPlayground(t, source, { dialect = "minibasic", ...options } = {}) {
  const fragment = source === undefined ? "" : `#code=${encodeURIComponent(source)}&dialect=${dialect}`;
  return visit(await newPage(t, options), site.address + fragment);
}

export async function openExample(t, name, options) {
  const page = await openPlayground(t, undefined, options);
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByText(name, { exact: true }).click();
  return page;
}

export const HOST_PAGE = "lesson.html";

/** Someone else's page, which embeds the element. */
export async function visitEmbedding(page, address, body, files = {}) {
  const head = '<meta charset="utf-8"><title>Lesson</title><script type="module" src="embed.js"></script>';
  const all = { ...files, [HOST_PAGE]: `<!doctype html><html lang="en">${head}<body>${body}` };
  for (const [name, content] of Object.entries(all)) {
    await page.route(address + name, (route) => route.fulfill({ body: content, contentType: "text/html" }));
  }
  return visit(page, address + HOST_PAGE);
}

export const openEmbedding = async (t, body, files) =>
  visitEmbedding(await newPage(t), site.address, body, files);

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await editor(page).dispatchEvent("drop", { dataTransfer });
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const editor = (page) => page.getByRole("textbox", { name: "Program", exact: true });
export const property = (page, name) => page.$eval("basic-playground", (element, key) => element[key], name);
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export function untilState(page, state, options) {
  return page.waitForFunction(
    (wanted) => document.querySelector("basic-playground").state === wanted,
    state,
    options,
  );
}

/** Asks until the answer is true. It sets no timer in the page, which a test may be watching. */
export async function until(condition) {
  for (const deadline = Date.now() + 20_000; !(await condition()); )
    assert.ok(Date.now() < deadline, `This never held: ${condition}`);
}

/** Call it before the page loads. It gives a way to list the kinds of callback that the page is waiting for. */
export async function watchCallbacks(page) {
  await page.addInitScript(() => {
    window.pendingCallbacks = new Map();
    const kinds = [
      ["setTimeout", "clearTimeout"],
      ["setInterval", "clearInterval"],
      ["requestAnimationFrame", "cancelAnimationFrame"],
    ];
    for (const [kind, undo] of kinds) {
      const [ask, cancel] = [window[kind].bind(window), window[undo].bind(window)];
      window[kind] = (callback, ...rest) => {
        const id = ask(
          (...values) => {
            if (kind !== "setInterval") window.pendingCallbacks.delete(kind + id);
            callback(...values);
          },
          ...rest,
        );
        window.pendingCallbacks.set(kind + id, kind);
        return id;
      };
      window[undo] = (id) => {
        window.pendingCallbacks.delete(kind + id);
        cancel(id);
      };
    }
  });
  return () => page.evaluate(() => [...window.pendingCallbacks.values()]);
}

export async function run(page, state = "done") {
  await button(page, "Run").click();
  await untilState(page, state);
  return property(page, "output");
}

export function frames(page, count) {
  return page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Nothing breaks an accessibility rule, or scrolls sideways. */
export async function auditPage(page) {
  await page.getByText("Loading…").filter({ visible: true }).first().waitFor({ state: "detached" });
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  const spills = (parts) =>
    parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.className || part.id);
  assert.deepEqual(await page.locator("html, .toolbar, #panel, .dialog-body").evaluateAll(spills), []);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}
