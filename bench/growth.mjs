// How compiling grows with a program's length, what an endless program holds on to, and what an embed downloads.
import { execFileSync } from "node:child_process";
import { downloadSizes } from "../scripts/lib/download-size.mjs";
import { launch, visit } from "../tests/browser/harness.mjs";

/** Ten for the published figure. */
const MINUTES = Number(process.env.MINUTES ?? 10);

for (const dialect of ["microsoft", "minimicro"]) {
  const compile = (lines) => JSON.parse(execFileSync("node", ["bench/compile.mjs", dialect, lines]));
  const rounds = Array.from({ length: 5 }, () => [compile(9000), compile(90_000)]);
  const best = (size, figure) => Math.min(...rounds.map((round) => round[size][figure]));
  const [time, memory] = [0, 1].map((figure) => (best(1, figure) / best(0, figure)).toFixed(1));
  console.log(
    `${dialect}: 90,000 lines take ${time} times the time of 9,000, and ${memory} times the memory.`,
  );
}

const site = await launch();
const sizes = await downloadSizes(await site.browser.newPage(), site.address);
console.log(
  `An embedded text example downloads ${(sizes.reduce((sum, [, size]) => sum + size, 0) / 1000).toFixed(0)} kB, gzipped.`,
);

/** Keeps hold of the module's memory, which the page itself does not show. */
function spyOnMemory() {
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiateStreaming(...given);
    window.memory = made.instance.exports.memory;
    return made;
  };
}

async function soak([name, source]) {
  const page = await site.browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(spyOnMemory);
  await visit(page, `${site.address}#code=${encodeURIComponent(source)}&run=1`);
  const session = await page.context().newCDPSession(page);
  const measure = async (minutes) => {
    await page.waitForTimeout(minutes * 60_000);
    await session.send("HeapProfiler.collectGarbage");
    return [
      await page.evaluate(() => window.memory.buffer.byteLength),
      (await session.send("Runtime.getHeapUsage")).usedSize,
    ];
  };
  const [early, late] = [await measure(1), await measure(MINUTES - 1)];
  if ((await page.$eval("basic-playground", ({ state }) => state)) !== "running")
    throw new Error(`${name} has stopped`);
  const [module, heap] = early.map(
    (bytes, at) => `${(late[at] / bytes).toFixed(2)} times ${(bytes / 1e6).toFixed(1)} MB`,
  );
  console.log(
    `${name} after ${MINUTES} minutes, against one: the module has ${module}, and JavaScript ${heap}.`,
  );
}

const ENDLESS = {
  "PRINT in microsoft": '10 REM dialect: microsoft\n20 PRINT "LINE"; RND(1) : GOTO 20',
  "PRINT and PLOT in minimicro":
    "10 COLOR RND(1) * 16 : PLOT RND(1) * 960, RND(1) * 640 : PRINT RND(1) : GOTO 10",
};
await Promise.all(Object.entries(ENDLESS).map(soak));
await site.close();
