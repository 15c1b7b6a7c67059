// What the page says about a program, and where.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  auditPage,
  button,
  editor,
  openEmbedding,
  openPlayground,
  PHONE,
  property,
  run,
  useSite,
} from "./harness.mjs";

useSite();

test("code in a message is shown as code, wherever the message is", async (t) => {
  const page = await openPlayground(t, "10 PRINT total\n20 PRINT 1 ` <b>\n");
  await run(page, "error");
  const problems = page.getByRole("tabpanel");
  assert.deepEqual(await problems.locator("code").allTextContents(), ["total", "`"]);
  assert.match(await page.getByRole("log").textContent(), /variable: total has not been given a value/);
  await editor(page).getByText("total").hover();
  assert.equal(await page.locator(".cm-diagnostic code").first().textContent(), "total");
  assert.doesNotMatch(await page.locator(".cm-diagnostic").first().textContent(), /`/);
  await auditPage(page);
});
