// Limits, files in odd forms by every way in, and a module that traps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { Zip, zipSync } from "fflate";
import { agrees, LIMITS } from "../node/limits.mjs";
import { button, drop, editor, openEmbedding, openPlayground, property, run, useSite } from "./harness.mjs";

useSite();

const PROGRAM = '10 PRINT “né”; 3–1\n20 PRINT "a–b"\n';
const PRINTED = "né 2 \na–b\n";
const PASTED = `\u{feff}\`\`\`basic\r\n\u{a0}\u{a0}${PROGRAM.replaceAll("PRINT ", "print\u{a0}")}\`\`\`\r\n\u{1a}`;
const FILES = [
  Buffer.from(PASTED, "utf16le"),
  Buffer.from(`#!/usr/bin/env goto10\n${PROGRAM}`, "utf16le").swap16(),
  Buffer.from('10 PRINT \x93n\xe9\x94; 3\x961\r20 PRINT "a\x96b"\x1a', "latin1"),
];

async function runsAfter(page, opening) {
  await page.$eval("basic-playground", (element) => {
    element.source = "10 REM";
  });
  await opening();
  await page.waitForFunction(() => document.querySelector("basic-playground").source.includes("20"));
  assert.equal(await run(page), PRINTED);
}

test("odd files run the same when dropped, picked, zipped or pasted", async (t) => {
  const page = await openPlayground(t, "10 REM", { dialect: "auto" });
  for (const buffer of FILES) {
    await runsAfter(page, () => drop(page, "old.bas", buffer));
    await runsAfter(page, () =>
      drop(page, "old.zip", zipSync({ "top/old.bas": buffer, "__MACOSX/top/._old.bas": buffer })),
    );
    await runsAfter(page, async () => {
      await button(page, "Projects").click();
      await page
        .getByRole("dialog")
        .locator("input[type=file]")
        .first()
        .setInputFiles({ name: "old.bas", mimeType: "text/plain", buffer });
    });
  }
  await runsAfter(page, async () => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), PASTED);
    await editor(page).press("Control+a");
    await page.keyboard.press("Control+v");
  });
});

test("and when named by src, where a damaged tokenised one is refused by name", async (t) => {
  const files = { ...FILES, tokenised: Buffer.from([0xff, 0x7a, 0x12, 10, 0, 0x91]) };
  const body = Object.keys(files).map((name) => `<basic-playground src="${name}"></basic-playground>`);
  const page = await openEmbedding(t, body.join(""), files);
  const elements = await page.locator("basic-playground").all();
  for (const element of elements) await element.evaluate(({ ready }) => ready);
  await page
    .getByRole("alert")
    .getByText(/tokenised: it is a tokenised program that is cut short/)
    .waitFor();
  for (const element of elements.slice(0, -1)) {
    await button(element, "Run").click();
    await element.getByText("Finished").waitFor();
    assert.equal(await element.evaluate(({ output }) => output), PRINTED);
  }
});

for (const [module, open] of Object.entries({
  whole: (t) => openPlayground(t, "10 REM"),
  small: (t) => openEmbedding(t, "<basic-playground></basic-playground>"),
})) {
  test(`each limit holds in the ${module} module, and the text is kept`, { timeout: 240_000 }, async (t) => {
    const page = await open(t);
    // The small module has no qbasic.
    for (const limit of LIMITS.filter(({ dialect }) => module === "whole" || dialect !== "qbasic")) {
      const isKept = await page.$eval(
        "basic-playground",
        async (element, { dialect, source }) => {
          Object.assign(element, { source, dialect }).run();
          while (element.state === "running") await new Promise(requestAnimationFrame);
          await element.updateComplete;
          return element.source === source;
        },
        { dialect: limit.dialect, source: limit.source },
      );
      const said =
        (await property(page, "state")) === "done"
          ? ""
          : await page.locator(".problems li").first().innerText();
      assert.ok(isKept && agrees(limit, said), `${limit.name}: ${said}`);
    }
  });
}

test("a link or a zip that unpacks to a gigabyte, or a path that leads outside, is refused", async (t) => {
  const page = await openPlayground(t, "10 REM mine");
  const refused = async (words) => {
    await page.getByRole("alert").getByText(words).waitFor();
    assert.equal(await property(page, "source"), "10 REM mine");
  };
  const gigabyte = Buffer.alloc(2 ** 30, " ");
  const packed = deflateSync(gigabyte);
  await page.evaluate(
    (data) => {
      location.hash = `v1.${data}`;
    },
    Buffer.concat([packed, Buffer.of(0)]).toString("base64url"),
  );
  await refused(/link.*8 MiB/);
  await drop(page, "big.zip", zipOfDeflated("big.bas", packed.subarray(2, -4), gigabyte.length));
  await refused(/big\.zip.*8 MiB/);
  await drop(page, "out.zip", zipSync({ "../out.bas": Buffer.from("10 END") }));
  await refused(/leads outside/);
});

function zipOfDeflated(filename, data, size) {
  const parts = [];
  const zip = new Zip((_, part) => parts.push(part));
  const file = { filename, size, crc: 0, compression: 8 };
  zip.add(file);
  file.ondata(null, data, true);
  zip.end();
  return Buffer.concat(parts);
}

/** The module's next looks at the clock run into an `unreachable`, with its own frames on the stack. */
function trapSoon(times) {
  const bytes = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 102, 0, 0, 10, 5, 1, 3, 0, 0, 11,
  ];
  const { f } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports;
  const now = performance.now.bind(performance);
  performance.now = () => (new Error().stack.includes("goto10_bg") && times-- > 0 ? f() : now());
  // The harness would take the trap for a fault.
  addEventListener("error", (event) => event.preventDefault());
}

test("after a trap the page says so, keeps the work and runs again", async (t) => {
  const page = await openPlayground(t, "10 GOTO 10\n");
  await editor(page).press("Control+End");
  await page.keyboard.type("20 REM typed");
  await run(page, "running");
  await page.evaluate(trapSoon, 1);
  await page
    .getByRole("alert")
    .getByText(/internal error/)
    .waitFor();
  assert.equal(await property(page, "source"), "10 GOTO 10\n20 REM typed");
  await editor(page).fill("10 PRINT 6 * 7");
  assert.equal(await run(page), "42\n");
  await button(page, "Projects").click();
  assert.equal(await page.getByRole("dialog").getByRole("listitem").count(), 1);
});

test("a trap in one embedded example restarts them all, with their edits", async (t) => {
  const page = await openEmbedding(t, "<basic-playground>10 PRINT 1</basic-playground>".repeat(2));
  await editor(page).last().fill("10 PRINT 2");
  await page.evaluate(trapSoon, 1);
  await button(page, "Run").first().click();
  await page
    .getByText(/internal error/)
    .nth(1)
    .waitFor();
  await button(page, "Run").last().click();
  await page.waitForFunction(() => document.body.lastElementChild.output === " 2 \n");
});

test("a trap that comes back every time leaves the program to be copied", async (t) => {
  const page = await openPlayground(t, "10 REM mine");
  await page.evaluate(trapSoon, 1000);
  await button(page, "Run").click();
  await page
    .getByRole("alert")
    .getByText(/Copy it from here/)
    .waitFor();
  await page.getByText("10 REM mine").waitFor();
});
