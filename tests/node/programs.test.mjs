// Runs tests/programs through the WebAssembly build.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { createMachine } from "goto10";

const folders = readdirSync("tests/programs", { withFileTypes: true }).filter((entry) => entry.isDirectory());

for (const { name: dialect } of folders) {
  test(`${dialect} programs print what is expected in WebAssembly`, async () => {
    const programs = readdirSync(`tests/programs/${dialect}`).filter((name) => name.endsWith(".bas"));
    assert.ok(programs.length > 0);
    const machine = await createMachine({ dialect, seed: 1 });
    for (const program of programs) {
      const part = (extension) => {
        const path = `tests/programs/${dialect}/${program.replace(/bas$/, extension)}`;
        return existsSync(path) ? readFileSync(path, "utf8") : "";
      };
      machine.load(part("bas"));
      if (part("in")) machine.input(part("in"));
      machine.endInput();
      let result;
      do result = machine.step(997);
      while (result.state === "running" || result.state === "sleeping");

      assert.equal(machine.takeOutput(), part("out"), program);
      assert.equal(result.state, part("err") ? "error" : "done", program);
      for (const words of part("err").split("\n").filter(Boolean)) {
        const said = `line ${result.error.line}: ${result.error.message}`.toLowerCase();
        assert.ok(said.includes(words.toLowerCase().replace(/^line \d+$/, "$&:")), `${program}: ${said}`);
      }
    }
  });
}
