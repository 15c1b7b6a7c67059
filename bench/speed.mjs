// Times the programs in each engine, checks each checksum, and prints ratios.
// Every round runs every engine, so a machine whose speed drifts treats them alike. The best round counts.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { launch, visit, visitEmbedding } from "../tests/browser/harness.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const DIALECTS = ["microsoft", "minimicro"];
const COMPARED = { sieve: 1007, mandel: 704, sort: 12261, matrix: 58225, gosub: 17711, strings: 168 };
/** Other kinds of work, for which there are no baselines. */
const OTHERS = { print: 85714, trig: 796, plot: 4480 };
const CHECKSUMS = { ...COMPARED, ...OTHERS };

const sourceOf = (name) => readFileSync(`bench/programs/${name}.bas`, "utf8");
const output = (...command) =>
  execFileSync(command[0], command.slice(1), { encoding: "utf8", maxBuffer: 2 ** 28 });
const inNode = (...words) => JSON.parse(output("node", "bench/measure.mjs", ...words));

function asProcess(...command) {
  const began = performance.now();
  const printed = output(...command);
  return [(performance.now() - began) / 1000, printed];
}

const site = await launch();
const longTasks = [];

const asPlayground = (page, dialect) => visit(page, `${site.address}#code=&dialect=${dialect}`);

/** A plain example gets the small module. */
const asEmbed = (page, dialect) =>
  visitEmbedding(page, site.address, `<basic-playground dialect="${dialect}"></basic-playground>`);

async function inChromium(open, run, source, dialect) {
  const page = await site.browser.newPage({ serviceWorkers: "block" });
  await open(page, dialect);
  const [seconds, printed, tasks = []] = await page.evaluate(run, [source, dialect]);
  longTasks.push(...tasks);
  await page.close();
  return [seconds, printed];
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

function enginesFor(name) {
  const ours = DIALECTS.filter((dialect) => name !== "plot" || dialect === "minimicro").flatMap((dialect) => [
    [
      `native ${dialect}`,
      () => asProcess("target/release/goto10", "--dialect", dialect, `bench/programs/${name}.bas`),
    ],
    [`Node ${dialect}`, () => inNode("wasm", name, dialect)],
    [`Chromium ${dialect}`, () => inChromium(asPlayground, flatOut, sourceOf(name), dialect)],
    [`frames ${dialect}`, () => inChromium(asPlayground, inFrames, sourceOf(name), dialect)],
    [`small ${dialect}`, () => inChromium(asEmbed, inFrames, sourceOf(name), dialect)],
  ]);
  const peers = [
    ["Lua", () => asProcess("lua5.4", "bench/baseline.lua", name, sourceOf(name).match(/R = (\d+)/)[1])],
    ["wwwbasic", () => inNode("wwwbasic", name)],
    ["JavaScript", () => inNode("javascript", name)],
  ];
  return name in COMPARED ? [...ours, ...peers] : ours;
}

const times = {};
for (const [name, checksum] of Object.entries(CHECKSUMS)) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, run] of enginesFor(name)) {
      const [seconds, printed] = await run();
      const isRight = Number(printed.trim().split("\n").at(-1)) === checksum;
      if (!isRight && engine !== "wwwbasic")
        throw new Error(`${engine} gave the wrong checksum for ${name}: ${printed.slice(-40)}`);
      times[engine] ??= {};
      times[engine][name] = isRight ? Math.min(seconds, times[engine][name] ?? Infinity) : Number.NaN;
    }
  }
}
await site.close();

const round = (value) => (Number.isNaN(value) ? "wrong" : Number(value.toFixed(2)));
const rounded = (row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, round(value)]));

function ratios(slower, faster) {
  const row = Object.keys(times[faster])
    .filter((name) => name in times[slower])
    .map((name) => [name, times[slower][name] / times[faster][name]]);
  const counted = row.filter(([name, ratio]) => name in COMPARED && !Number.isNaN(ratio));
  const mean = Math.exp(counted.reduce((sum, [, ratio]) => sum + Math.log(ratio), 0) / counted.length);
  return [`${faster} / ${slower}`, rounded({ mean, ...Object.fromEntries(row) })];
}

console.log("Seconds");
console.table(Object.fromEntries(Object.entries(times).map(([engine, row]) => [engine, rounded(row)])));
console.log("Speed of the first over that of the second. The mean is geometric, over the first six.");
const pairs = (dialect) => [
  ["wwwbasic", `Node ${dialect}`],
  ["Lua", `native ${dialect}`],
  [`Chromium ${dialect}`, `frames ${dialect}`],
  [`frames ${dialect}`, `small ${dialect}`],
  ["JavaScript", `Node ${dialect}`],
];
console.table(Object.fromEntries(DIALECTS.flatMap(pairs).map((pair) => ratios(...pair))));
console.log(`Tasks over 50 ms in the frame loop: ${longTasks.length}`, ...longTasks);
