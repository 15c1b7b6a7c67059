// Runs one program in this process, and prints the seconds that it took and the last line of its output.
import { existsSync, readFileSync } from "node:fs";

const [engine, name, dialect] = process.argv.slice(2);
const source = readFileSync(`bench/programs/${name}.bas`, "utf8");
const repeats = Number(source.match(/R = (\d+)/)[1]);

const preparers = {
  async wasm() {
    const machine = await (await import("../www/dist/goto10.js")).createMachine({ dialect });
    return () => {
      let [state, output] = ["running", ""];
      machine.load(source);
      while (state === "running") {
        state = machine.step(100_000).state;
        output = (output + machine.takeOutput()).slice(-100);
      }
      return output;
    };
  },
  async wwwbasic() {
    const { Basic } = (await import("wwwbasic")).default;
    // It reads a SUB, but cannot call one.
    const path = `bench/without-subs/${name}.bas`;
    const text = existsSync(path) ? readFileSync(path, "utf8") : source;
    // It prints through the console, and may end in a later task.
    return () =>
      new Promise((resolve) => {
        console.log = resolve;
        Basic(text);
      });
  },
  async javascript() {
    const { programs } = await import("./baseline.mjs");
    return () => programs[name](repeats);
  },
};

const run = await preparers[engine]();
const began = performance.now();
const output = String(await run());
process.stdout.write(JSON.stringify([(performance.now() - began) / 1000, output]));
