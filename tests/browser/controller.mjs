// What the tests of a controller project in the page share.
import { resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { button, downloaded, untilState } from "./harness.mjs";

export const tab = (page, name) => page.getByRole("tab", { name }).click();

export const register = (page, type, address) =>
  page.$eval("basic-playground", (element, at) => element.getRegister(...at), [type, address]);

export async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** Drops a folder of the repository on the page. A script cannot make such a drop, so the browser is asked to. */
export async function dropFolder(page, path) {
  const protocol = await page.context().newCDPSession(page);
  const data = { items: [], files: [resolve(path)], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await protocol.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
}

export async function runFor(page, duration) {
  await enter(page, "Time to run for", duration);
  await untilState(page, "idle");
}

/** Goes through the Export dialog, and gives the text of each file in the card's zip. */
export async function exported(page) {
  await button(page, "Export").click();
  const files = Object.entries(unzipSync(await downloaded(page, "Download zip")));
  return Object.fromEntries(files.map(([name, bytes]) => [name, strFromU8(bytes)]));
}
