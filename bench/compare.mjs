// Prints this build's speed over that of another checkout, which must have been built with scripts/build.
// The two take turns at each program, so a machine whose speed drifts treats them alike. The best round counts.
import { asProcess, CHECKSUMS, geometricMean, hasChecksum, openBuild, ROUNDS } from "./engines.mjs";

if (process.argv.length !== 3) throw new Error("usage: node bench/compare.mjs OTHER_CHECKOUT");
const builds = [await openBuild("."), await openBuild(process.argv[2])];

/** `timers` has a function for each build, which runs it once and gives the seconds. */
async function speedRatio(timers) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++)
    for (const at of round % 2 ? [1, 0] : [0, 1]) best[at] = Math.min(best[at], await timers[at]());
  return best[1] / best[0];
}

const ratios = {};
for (const name of Object.keys(CHECKSUMS)) {
  const engines = builds.map((build) => new Map(build.enginesFor(name)));
  for (const engine of engines[0].keys()) {
    const timers = engines.map((own) => async () => {
      const [seconds, printed] = await own.get(engine)();
      if (!hasChecksum(name, printed)) throw new Error(`${engine} gave the wrong checksum for ${name}`);
      return seconds;
    });
    ratios[engine] = { ...ratios[engine], [name]: await speedRatio(timers) };
  }
}
const simulating = await speedRatio(
  builds.map(
    ({ command }) =>
      () =>
        asProcess(command, "sim", "bench/card", "--for", "4h")[0],
  ),
);
await Promise.all(builds.map((build) => build.close()));

const rounded = (row) => Object.fromEntries(Object.entries(row).map(([name, it]) => [name, +it.toFixed(2)]));
const withMean = (row) => rounded({ mean: geometricMean(Object.values(row)), ...row });
console.log("Speed of this build over that of the other. The mean is geometric.");
console.table(Object.fromEntries(Object.entries(ratios).map(([engine, row]) => [engine, withMean(row)])));
console.log(`The controller simulator: ${simulating.toFixed(2)}`);
