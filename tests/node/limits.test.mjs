// The limits, in the command and in WebAssembly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createMachine } from "../../www/dist/goto10.js";
import { runCommand } from "./command.mjs";
import { agrees, LIMITS } from "./limits.mjs";

test("each limit holds in the command, under a cap on memory and time", () => {
  for (const limit of LIMITS) {
    const { status, stderr } = runCommand(`--dialect ${limit.dialect}`, limit.source);
    assert.ok(
      agrees(limit, stderr) && (limit.error ? [1, 2] : [0]).includes(status),
      `${limit.name}: ${status} ${stderr}`,
    );
  }
});

test("each limit holds in WebAssembly", { timeout: 120_000 }, async () => {
  for (const limit of LIMITS) {
    const machine = await createMachine({ dialect: limit.dialect });
    machine.load(limit.source);
    let result;
    do result = machine.step();
    while (result.state === "running");
    assert.ok(agrees(limit, result.error?.message), `${limit.name}: ${result.error?.message}`);
    machine.load("10 REM");
  }
});
