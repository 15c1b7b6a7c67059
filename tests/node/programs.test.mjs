// Runs tests/programs through the WebAssembly build.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createMachine } from "goto10";
import { testPrograms } from "./programs.mjs";

for (const dialect of ["microsoft", "minibasic", "minimicro", "rdac", "tinycat"]) {
  test(`${dialect} programs print what is expected in WebAssembly`, async () => {
    const programs = testPrograms().filter((program) => program.dialect === dialect);
    assert.ok(programs.length > 0);
    const machine = await createMachine({ dialect, seed: 1 });
    for (const { name, source, input, output, error } of programs) {
      machine.load(source);
      if (input) machine.input(input);
      machine.endInput();
      let result;
      do result = machine.step(997);
      while (result.state === "running" || result.state === "sleeping");

      assert.equal(machine.takeOutput(), output, name);
      assert.equal(result.state, error ? "error" : "done", name);
      for (const words of error.split("\n").filter(Boolean)) {
        const said = `line ${result.error.line}: ${result.error.message}`.toLowerCase();
        assert.ok(said.includes(words.toLowerCase().replace(/^line \d+$/, "$&:")), `${name}: ${said}`);
      }
    }
  });
}
