// The RBase panel.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, frames, openPlayground, run, useSite } from "./harness.mjs";

useSite();

const AND =
  "10 IF RBGET(1, 253) AND RBGET(1, 254) THEN 40\n20 RBPUT(2, 256, 0)\n30 GOTO 50\n40 RBPUT(2, 256, 1)\n50 REM\n";
const openScript = (t, source) => openPlayground(t, source, { dialect: "rdac" });
const flip = (page, input) => page.getByRole("switch", { name: `Input ${input}` }).click();
const relayIs = (page, word) => page.getByRole("status", { name: `Relay 256: ${word}` }).waitFor();
const register = (page, type, address) =>
  page.$eval("basic-playground", (element, at) => element.getRegister(...at), [type, address]);

test("inputs 253 and 254 switch relay 256 through an AND script", async (t) => {
  const page = await openScript(t, AND);
  for (const [input, relay] of [
    [253, "off"],
    [254, "on"],
    [253, "off"],
  ]) {
    await flip(page, input);
    await run(page);
    await relayIs(page, relay);
  }
});

test("with Scan on, the relay follows the switches by itself", async (t) => {
  const page = await openScript(t, AND);
  await page.getByLabel("Scan").check();
  await flip(page, 253);
  await flip(page, 254);
  await relayIs(page, "on");
  await flip(page, 254);
  await relayIs(page, "off");
});

test("the table has each register in the script's type, to edit before and after a run", async (t) => {
  const page = await openScript(t, "10 LET at = 30\n20 RBPUT(3, at, RBGET(7, 21) * -20)\n");
  const float = page.getByLabel("4:00021 FLOAT_LH");
  await float.fill("0.1");
  await float.press("Enter");
  await run(page);
  assert.equal(await float.inputValue(), "0.1");
  const int = page.getByLabel("4:00030 INT");
  assert.equal(await int.inputValue(), "-2");
  await page.getByRole("row", { name: /4:00030 .* 65534 29 line 20/ }).waitFor();

  await int.fill("40000");
  await int.press("Enter");
  assert.match(await page.getByRole("alert").textContent(), /does not fit.*-32768 to 32767/);
  assert.equal(await register(page, 3, 30), -2);
  await button(page, "Reset").click();
  assert.deepEqual([await int.inputValue(), await register(page, 7, 21)], ["0", 0]);
});

test("a running script updates the table, but not the value being typed", async (t) => {
  const page = await openScript(
    t,
    "10 RBPUT(6, 1, RBGET(6, 1) + 1)\n20 RBPUT(6, 3, RBGET(6, 1))\n30 GOTO 10\n",
  );
  await run(page, "running");
  await page.getByLabel("4:00003").fill("12");
  const counter = await page.getByLabel("4:00001").elementHandle();
  await page.waitForFunction(
    ([field, before]) => field.value !== before,
    [counter, await counter.inputValue()],
  );
  await frames(page, 10);
  assert.equal(await page.getByLabel("4:00003").inputValue(), "12");
});

test("many registers are shown a page at a time", async (t) => {
  const page = await openScript(t, "10 FOR at = 1 TO 65535\n20 RBPUT(4, at, at)\n30 NEXT at\n");
  await run(page);
  await button(page, "Next").click();
  await page.getByText("51 to 100 of 65535").waitFor();
  assert.equal(await page.getByLabel("4:00051").inputValue(), "51");
});

test("a register keeps its name and unit when its star is clicked, and through a reload", async (t) => {
  const page = await openScript(t, "10 PRINT RBGET(4, 21)\n");
  await button(page, "4:00021").click();
  for (const [label, text] of [
    ["Name", "Level"],
    ["Unit", "cm"],
  ]) {
    await page.getByRole("dialog").getByRole("textbox", { name: label }).fill(text);
    await page.keyboard.press("Tab");
  }
  await button(page, "Close").click();
  for (const isWatched of ["true", "false"]) {
    await button(page, "Watch").click();
    await page.reload();
    await page.getByRole("row", { name: /Level.*cm/ }).waitFor();
    assert.equal(await button(page, "Watch").getAttribute("aria-pressed"), isWatched);
  }
});
