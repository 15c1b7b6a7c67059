// mbpoll, `goto10 bridge` and a card in the page, all on loopback.

import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { on } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { COMMAND } from "../node/command.mjs";
import { auditPage, button, drop, openPlayground, until, useSite } from "./harness.mjs";

useSite();

const CARD = {
  "SCRIPT.INI": strToU8("[SCRIPT01]\nFileName=LAMP\nScanTimeMs=50\n"),
  "LAMP.BAS": strToU8("10 RBPUT(2, 255, RBGET(4, 21))\n"),
};

async function startBridge(t) {
  const child = spawn(COMMAND, ["bridge", "--modbus", "0", "--timeout", "20s", "--log-requests"]);
  t.after(() => child.kill());
  const lines = on(createInterface({ input: child.stderr }), "line", { close: ["close"] });
  /** Waits for a line that matches, and returns the pattern's first group. */
  const said = async (pattern) => {
    for (let next = await lines.next(); !next.done; next = await lines.next())
      if (pattern.test(next.value[0])) return next.value[0].match(pattern)[1];
    assert.fail(`The bridge ended before it said ${pattern}`);
  };
  const port = await said(/Modbus TCP on 127\.0\.0\.1:(\d+)/);
  const mbpoll = (words) =>
    new Promise((resolve) =>
      execFile("mbpoll", `-q -1 -o 10 -p ${port} ${words}`.split(" "), (_, out, errors) =>
        resolve(out + errors),
      ),
    );
  return { child, said, mbpoll, nextCode: () => said(/^Code: (.+)/) };
}

async function connect(page, code, outcome = "Connected") {
  await page.getByLabel("Code", { exact: true }).fill(code);
  await button(page, "Connect").click();
  await page.getByRole("dialog").getByText(outcome, { exact: true }).waitFor();
}

const lamp = (page, name) => page.getByRole("status", { name: `Relay ${name}` }).waitFor();

test("mbpoll reaches the page through the bridge", {
  timeout: 120_000,
}, async (t) => {
  const { child, said, mbpoll, nextCode } = await startBridge(t);
  const page = await openPlayground(t);
  await drop(page, "lamp.zip", zipSync({ SCRIPT: CARD }));
  const sockets = [];
  page.on("websocket", (socket) => sockets.push(socket.url()));
  const code = await nextCode();
  const read = () => mbpoll("-t 4 -r 1 127.0.0.1");

  await t.test("a wrong code is refused", async () => {
    await button(page, "Modbus").click();
    await connect(page, "hello", "A code looks like 40123-7KQ4-M2XD. Copy all of it from the bridge.");
    assert.deepEqual(sockets, []);
    await connect(page, code.slice(0, -1) + (code.endsWith("0") ? "1" : "0"), "Refused");
    assert.match(await read(), /Gateway path unavailable/);
    await auditPage(page);
  });

  await t.test("a write to a register changes a lamp", async () => {
    await connect(page, code.toLowerCase());
    await button(page, "Close").click();
    await button(page, "Run").click();
    await lamp(page, "255: off");
    await mbpoll("-t 4 -r 21 127.0.0.1 60");
    await lamp(page, "255: on");
    await said(/wrote 4:00021\/WORD = 60$/);
    assert.match(await mbpoll("-t 0 -r 255 127.0.0.1"), /\[255\]:\s+1/);
  });

  await t.test("a stopped card repaints, and one in the debugger is busy", async () => {
    await button(page, "Pause").click();
    await mbpoll("-t 0 -r 256 127.0.0.1 1");
    await lamp(page, "256: on");
    await button(page, "Step").click();
    await until(async () => /busy/.test(await read()));
    await button(page, "Modbus").click();
    await page
      .getByRole("dialog")
      .getByText(/^Writes2$/)
      .waitFor();
  });

  await t.test("disconnecting, or opening another card, ends the connection", async () => {
    await button(page, "Disconnect").click();
    await connect(page, await nextCode());
    await button(page, "Close").click();
    await drop(page, "other.zip", zipSync({ SCRIPT: CARD }));
    await said(/The page has left/);
  });

  await t.test("the page shows that a bridge has gone", async () => {
    const other = await startBridge(t);
    await button(page, "Modbus").click();
    await connect(page, await other.nextCode());
    other.child.kill();
    await page.getByRole("dialog").getByText("Connection lost").waitFor();
  });

  await t.test("requests keep a card going when its timers stall, as in a hidden tab", async () => {
    await connect(page, await nextCode());
    await button(page, "Close").click();
    await button(page, "Run").click();
    await page.evaluate(
      () =>
        new Promise((stalled) => {
          window.setTimeout = () => Number(stalled());
        }),
    );
    await mbpoll("-t 4 -r 21 127.0.0.1 1");
    await until(async () => /\[255\]:\s+1/.test(await mbpoll("-t 0 -r 255 127.0.0.1")));
  });

  await t.test("closing the page gives the client an exception", async () => {
    assert.match(await read(), /\[1\]:/);
    await page.close();
    assert.match(await read(), /Gateway path unavailable|Target device failed to respond/);
    await nextCode();
    assert.equal(child.exitCode, null);
  });
});

test("only the playground's policy allows the bridge's socket", () => {
  const allowed = (path) => readFileSync(`www/dist/${path}`, "utf8").match(/connect-src ([^;"]+)/)?.[1];
  assert.deepEqual(["index.html", "tutorial/index.html"].map(allowed), [
    "'self' ws://127.0.0.1:*",
    undefined,
  ]);
});
