// Follows the walk-through in docs/controller.md, and saves its pictures. The tags, the script and the scenario
// are taken from the guide itself, so this fails if the guide no longer works.
import { readFileSync } from "node:fs";
import { enter, runFor, tab } from "../../tests/browser/controller.mjs";
import { button, editor, launch, visit } from "../../tests/browser/harness.mjs";

const guide = readFileSync("docs/controller.md", "utf8");
const [tags, script, scenario] = [...guide.matchAll(/```(?:csv|basic)\n(.*?)```/gs)].map(([, text]) => text);

const site = await launch();
const context = await site.browser.newContext({
  viewport: { width: 1200, height: 620 },
  permissions: ["clipboard-read", "clipboard-write"],
});
const page = await visit(await context.newPage(), site.address);

async function save(name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(600);
  await page.screenshot({ path: `docs/pictures/controller-${name}.png` });
}

async function write(text) {
  await editor(page).press("Control+a");
  await page.keyboard.insertText(text);
}

await button(page, "Projects").click();
await button(page, "Controller project").click();
await page.getByLabel("Program name").fill("Header tank");
await tab(page, "Tags");
await enter(page, "Tag 1 name", "Enable");
await enter(page, "Tag 2 name", "Pump");
await page.evaluate((text) => navigator.clipboard.writeText(text), tags);
await page.getByLabel("Tag 3 name").press("Control+v");
await button(page, "Dismiss").click();
await button(page, "Chart Level").click();
await write(script);
await save("tags");

await tab(page, "Scripts");
await page.getByLabel("Add a plant script").selectOption("Tank");
await button(page, "MAIN.BAS").click();
await tab(page, "Panel");
await page.getByRole("switch", { name: "Enable", exact: true }).click();
await page.getByRole("slider", { name: "Draw" }).fill("5");
await runFor(page, "90s");
await save("panel");

await tab(page, "Scenarios");
await button(page, "Add scenario").click();
await write(scenario);
await enter(page, "Scenario name", "cycle");
await button(page, "MAIN.BAS").click();
await button(page, "Test the tests").click();
await page.getByText("They notice").waitFor();
await save("tests");

await write(script.replace("level < 80", "level < 90"));
await button(page, "Run all").click();
await button(page, "Run to here").first().click();
await save("failure");

await button(page, "MAIN.BAS").click();
await write(script);
await button(page, "Export").click();
await page.getByText("The card has no errors.").waitFor();
await save("export");
await site.close();
