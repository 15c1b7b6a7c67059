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

test("a default that fits gets no warning, and a weak guess can be kept or changed beside the output", async (t) => {
  const page = await openPlayground(t, "10 for i=1 to 2\n20 print i,i*i\n30 next i\n", {
    dialect: "auto",
    ...PHONE,
  });
  assert.equal(await run(page), " 1             1 \n 2             4 \n");
  await page.getByText("No problems").waitFor();
  const guess = page.locator(".results").getByText("is a guess");
  assert.equal(await guess.count(), 0);

  await editor(page).fill("10 CLEAR\n20 PRINT 1\n");
  await guess.waitFor();
  await auditPage(page);
  await button(page, "Use microsoft").click();
  assert.deepEqual([await run(page), await guess.count()], [" 1 \n", 0]);
  await page.getByLabel("Dialect").selectOption("auto");
  await button(page, "Keep minimicro").click();
  assert.deepEqual([await property(page, "dialect"), await guess.count()], ["minimicro", 0]);
});

test("an embedded example shows a weak guess too", async (t) => {
  const page = await openEmbedding(t, '<basic-playground panels="screen">10 COLOR 2</basic-playground>');
  await page.getByText("The dialect minimicro is a guess, because the program uses COLOR.").waitFor();
});
