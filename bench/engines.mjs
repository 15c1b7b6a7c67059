// The benchmark programs, and the ways to run one. Each way gives the seconds taken and the last output.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { launch, visit, visitEmbedding } from "../tests/browser/harness.mjs";

export const ROUNDS = Number(process.env.ROUNDS ?? 3);
export const DIALECTS = ["microsoft", "minimicro"];
export const COMPARED = { sieve: 1007, mandel: 704, sort: 12261, matrix: 58225, gosub: 17711, strings: 168 };
/** Other kinds of work, for which there are no baselines. */
const OTHERS = { print: 85714, trig: 796, plot: 4480 };
/** Written in qbasic, with SUBs, integers and records. */
export const STRUCTURED = { balls: 7618, queens: 92 };
export const CHECKSUMS = { ...COMPARED, ...OTHERS, ...STRUCTURED };

const dialectsFor = (name) => (name in STRUCTURED ? ["qbasic"] : name === "plot" ? ["minimicro"] : DIALECTS);

export const sourceOf = (name) => readFileSync(`bench/programs/${name}.bas`, "utf8");
const output = (...command) =>
  execFileSync(command[0], command.slice(1), { encoding: "utf8", maxBuffer: 2 ** 28 });
export const inNode = (checkout, ...words) =>
  JSON.parse(output("node", `${checkout}/bench/measure.mjs`, ...words));

export function asProcess(...command) {
  const began = performance.now();
  const printed = output(...command);
  return [(performance.now() - began) / 1000, printed];
}

async function flatOut([source, dialect]) {
  const machine = await (await import("./goto10.js")).createMachine({ dialect });
  let [began, state, printed] = [performance.now(), "running", ""];
  machine.load(source);
  while (state === "running") {
    state = machine.step(100_000).state;
    printed = (printed + machine.takeOutput()).slice(-100);
  }
  return [(performance.now() - began) / 1000, printed];
}

async function inFrames([source]) {
  const playground = Object.assign(document.querySelector("basic-playground"), { source });
  await new Promise((resolve) => setTimeout(resolve, 300));
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe(
    { type: "longtask" },
  );
  const ended = new Promise((resolve) =>
    playground.addEventListener("statechange", () => playground.state === "running" || resolve()),
  );
  const began = performance.now();
  playground.run();
  await ended;
  const seconds = (performance.now() - began) / 1000;
  await new Promise((resolve) => setTimeout(resolve, 50));
  return [seconds, playground.output.slice(-100), tasks];
}

/** Serves the site of a checkout that has been built. `longTasks` gathers the frame loop's tasks over 50 ms. */
export async function openBuild(checkout) {
  const { address, browser, close } = await launch(`${checkout}/www`);
  const longTasks = [];
  const asPlayground = (page, dialect) => visit(page, `${address}#code=&dialect=${dialect}`);
  // A plain example gets the small module.
  const asEmbed = (page, dialect) =>
    visitEmbedding(page, address, `<basic-playground dialect="${dialect}"></basic-playground>`);

  async function inChromium(open, run, name, dialect) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await open(page, dialect);
    const [seconds, printed, tasks = []] = await page.evaluate(run, [sourceOf(name), dialect]);
    longTasks.push(...tasks);
    await page.close();
    return [seconds, printed];
  }

  const command = `${checkout}/target/release/goto10`;
  const enginesFor = (name) =>
    dialectsFor(name).flatMap((dialect) => [
      [`native ${dialect}`, () => asProcess(command, "--dialect", dialect, `bench/programs/${name}.bas`)],
      [`Node ${dialect}`, () => inNode(checkout, "wasm", name, dialect)],
      [`Chromium ${dialect}`, () => inChromium(asPlayground, flatOut, name, dialect)],
      [`frames ${dialect}`, () => inChromium(asPlayground, inFrames, name, dialect)],
      // The small module has no qbasic.
      ...(name in STRUCTURED
        ? []
        : [[`small ${dialect}`, () => inChromium(asEmbed, inFrames, name, dialect)]]),
    ]);
  return { command, enginesFor, longTasks, close };
}

export const hasChecksum = (name, printed) => Number(printed.trim().split("\n").at(-1)) === CHECKSUMS[name];

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
