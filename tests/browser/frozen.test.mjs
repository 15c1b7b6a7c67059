// What people stored with an earlier release opens whole, and gives the results that it gave then.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import {
  button,
  downloaded,
  drop,
  newPage,
  openPlayground,
  run,
  siteAddress,
  untilState,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

const frozen = (name) => readFileSync(`tests/frozen/${name}`);

const WAYS_IN = {
  link: async (t, name) => visit(await newPage(t), `${siteAddress()}#${frozen(`${name}.link`)}`.trim()),
  async zip(t, name) {
    const page = await openPlayground(t);
    await drop(page, "frozen.zip", frozen(`${name}.zip`));
    return page;
  },
  async "saved project"(t, name) {
    const page = await openPlayground(t);
    const store = async (saved) => {
      const opening = indexedDB.open("goto10");
      await new Promise((resolve) => opening.addEventListener("success", resolve));
      const store = opening.result.transaction("projects", "readwrite").objectStore("projects");
      store.put(saved);
      await new Promise((resolve) => store.transaction.addEventListener("complete", resolve));
    };
    await page.evaluate(store, JSON.parse(frozen(`${name}.saved.json`)));
    return visit(await page.context().newPage(), siteAddress());
  },
};

/** A card's names have become its tags. All else in its settings is as it was. */
function undoMigration(now, then) {
  const tags =
    "name,register,type,unit,low,high,description\nTotal,4:00010,WORD,m³,,,\nLevel,4:00001,WORD,%,,,\n";
  assert.equal(strFromU8(now["tags.csv"]), tags);
  const [settings, { labels: _, watch, ...rest }] = [now, then].map((files) =>
    JSON.parse(strFromU8(files["goto10.json"])),
  );
  assert.deepEqual(settings, {
    ...rest,
    watch: watch.map(({ register }) => ({ register, name: "", unit: "" })),
  });
  delete now["tags.csv"];
  now["goto10.json"] = then["goto10.json"];
}

/** The page's own zip holds all that it knows of the project. */
async function assertWhole(page, name, title) {
  await page.waitForFunction(
    (title) => document.querySelector("basic-playground").shadowRoot.querySelector(".name").value === title,
    title,
  );
  await button(page, "Projects").click();
  const [now, then] = [await downloaded(page, "Download .zip"), frozen(`${name}.zip`)].map((zip) =>
    unzipSync(zip),
  );
  if (name === "card") undoMigration(now, then);
  assert.deepEqual(now, then);
  await button(page, "Close").click();
}

for (const [way, open] of Object.entries(WAYS_IN)) {
  test(`a program's frozen ${way} opens whole, and runs as it did`, async (t) => {
    const page = await open(t, "program");
    await assertWhole(page, "program", "Café");
    assert.equal(await run(page), "né11\n");
  });

  test(`a card's frozen ${way} opens whole, and runs as it did`, async (t) => {
    const page = await open(t, "card");
    await assertWhole(page, "card", "Sump");
    await page.getByLabel("Time to run for").fill("3s");
    await button(page, "Run for").click();
    await untilState(page, "idle");
    const read = (element) => [1, 2, 3, 10, 11, 12].map((address) => element.getRegister(4, address));
    assert.deepEqual(await page.$eval("basic-playground", read), [40, 2, 30, 42, 30, 900]);
    await page.getByRole("tab", { name: "Scenario" }).click();
    await button(page, "Run scenario").click();
    await page.getByText("2 of 2 passed", { exact: true }).waitFor();
  });
}
