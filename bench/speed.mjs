// Times the programs in each engine, checks each checksum, and prints ratios.
// Every round runs every engine, so a machine whose speed drifts treats them alike. The best round counts.
// Usage: node bench/speed.mjs [PROGRAM...]. With no names, it times them all.
import {
  asProcess,
  CHECKSUMS,
  COMPARED,
  DIALECTS,
  geometricMean,
  hasChecksum,
  inNode,
  openBuild,
  ROUNDS,
  STRUCTURED,
  sourceOf,
} from "./engines.mjs";

const build = await openBuild(".");

function enginesFor(name) {
  const ours = build.enginesFor(name);
  const lua = () => asProcess("lua5.4", "bench/baseline.lua", name, sourceOf(name).match(/R = (\d+)/)[1]);
  const peers = [
    ["wwwbasic", () => inNode(".", "wwwbasic", name)],
    ["JavaScript", () => inNode(".", "javascript", name)],
  ];
  if (name in COMPARED) return [...ours, ["Lua", lua], ...peers];
  return name in STRUCTURED ? [...ours, ...peers] : ours;
}

const times = {};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKSUMS)) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, run] of enginesFor(name)) {
      const [seconds, printed] = await run();
      const isRight = hasChecksum(name, printed);
      if (!isRight && engine !== "wwwbasic")
        throw new Error(`${engine} gave the wrong checksum for ${name}: ${printed.slice(-40)}`);
      times[engine] ??= {};
      times[engine][name] = isRight ? Math.min(seconds, times[engine][name] ?? Infinity) : Number.NaN;
    }
  }
}
await build.close();

const round = (value) => (Number.isNaN(value) ? "wrong" : Number(value.toFixed(2)));
const rounded = (row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, round(value)]));

function ratios(slower, faster) {
  const row = Object.keys(times[faster])
    .filter((name) => name in times[slower])
    .map((name) => [name, times[slower][name] / times[faster][name]]);
  if (!row.length) return [];
  const counted = row.filter(
    ([name, ratio]) => name in { ...COMPARED, ...STRUCTURED } && !Number.isNaN(ratio),
  );
  const mean = geometricMean(counted.map(([, ratio]) => ratio));
  return [[`${faster} / ${slower}`, rounded({ mean, ...Object.fromEntries(row) })]];
}

console.log("Seconds");
console.table(Object.fromEntries(Object.entries(times).map(([engine, row]) => [engine, rounded(row)])));
console.log(
  "Speed of the first over that of the second. The mean is geometric, over the programs that have peers.",
);
const pairs = (dialect) => [
  ["wwwbasic", `Node ${dialect}`],
  ["Lua", `native ${dialect}`],
  [`Chromium ${dialect}`, `frames ${dialect}`],
  [`frames ${dialect}`, `small ${dialect}`],
  ["JavaScript", `Node ${dialect}`],
];
const timed = [...DIALECTS, "qbasic"]
  .flatMap(pairs)
  .filter((pair) => pair.every((engine) => engine in times));
console.table(Object.fromEntries(timed.flatMap((pair) => ratios(...pair))));
console.log(`Tasks over 50 ms in the frame loop: ${build.longTasks.length}`, ...build.longTasks);
