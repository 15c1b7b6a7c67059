// The prompt on the page's screen, and what the page says about dialects.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, editor, openPlayground, property, run, untilState, useSite } from "./harness.mjs";

useSite();

async function type(page, ...lines) {
  for (const line of lines) {
    await page.keyboard.type(`${line}\n`);
    await page.waitForFunction(() => document.querySelector("basic-playground").state !== "running");
  }
}

async function openPrompt(t, source, dialect) {
  const page = await openPlayground(t, source, { dialect });
  await page.locator("canvas").click();
  return page;
}

for (const [dialect, output] of [
  ["microsoft", " 1 \n 42 \n"],
  ["tinycat", "1\n42\n"],
]) {
  test(`${dialect}: type a program, RUN, STOP, change a variable, CONTINUE`, async (t) => {
    const page = await openPrompt(t, "", dialect);
    await type(page, "40 PRINT A", "10 LET A=1", "20 PRINT A", "30 STOP", "RUN");
    assert.equal(await property(page, "source"), "10 LET A=1\n20 PRINT A\n30 STOP\n40 PRINT A\n");
    await editor(page).getByText("STOP").waitFor();
    await type(page, "LET A=42", "CONTINUE");
    assert.equal(await property(page, "output"), output);
    assert.match(await page.getByRole("log").textContent(), /Stopped at line 30[^>]*> LET A=42/);
  });
}

test("after Esc, an edit in the editor is part of what continues", async (t) => {
  const page = await openPlayground(t, "10 N=7\n20 GOTO 20\n", { dialect: "microsoft" });
  await run(page, "running");
  await page.keyboard.press("Escape");
  await editor(page).fill("10 N=7\n20 PRINT N\n");
  await page.locator("canvas").click();
  await type(page, "cont");
  assert.equal(await property(page, "output"), " 7 \n");
});

test("NEW can be undone, SAVE and LOAD use the project, and history recalls a line", async (t) => {
  const page = await openPrompt(t, "10 PRINT 5\n", "microsoft");
  await type(page, 'SAVE "five"', "NEW");
  assert.equal(await property(page, "source"), "");
  await button(page, "Undo").click();
  assert.equal(await property(page, "source"), "10 PRINT 5\n");
  await page.locator("canvas").click();
  await type(page, "10 PRINT 6", 'LOAD "five"', "RUN");
  await page.keyboard.press("ArrowUp");
  await type(page, "");
  assert.equal(await property(page, "output"), " 5 \n 5 \n");
});

test("a pasted listing runs with no dialect picked, and its answer follows a blank", async (t) => {
  const page = await openPlayground(t);
  await editor(page).fill('10 CLS:INPUT"NAME";N$:FORI=1TO2:?N$;:NEXT\n');
  await run(page, "input");
  await page.keyboard.type("AB\n");
  await untilState(page, "done");
  assert.equal(await page.getByRole("log").textContent(), "NAME? AB\nABAB");
});

test("a better dialect is one click away", async (t) => {
  const page = await openPlayground(t, "", { dialect: "microsoft" });
  await editor(page).fill("10 PRINT SQRT(16)\n");
  await run(page, "error");
  await page.getByRole("tabpanel").getByText("SQRT is a minibasic function").waitFor();
  await button(page, "Use minibasic").click();
  assert.equal(await run(page), "4\n");
});

const GAME = '10 INPUT G\n50 PRINT "RIGHT"\n';

test("one guess too many asks before it deletes a line, and the deletion can be undone", async (t) => {
  const page = await openPlayground(t, GAME, { dialect: "microsoft" });
  await run(page, "input");
  await type(page, "7");
  await untilState(page, "done");
  await type(page, "50");
  await button(page, "Delete line 50").waitFor();
  assert.equal(await property(page, "source"), GAME);
  await button(page, "Delete line 50").click();
  await page.getByText("Line 50 has been deleted.").waitFor();
  assert.equal(await property(page, "source"), "10 INPUT G\n");
  await button(page, "Undo").click();
  await page.reload();
  await editor(page).getByText("RIGHT").waitFor();
});

test("every change from the prompt says so, and Undo takes them back in turn", async (t) => {
  const page = await openPrompt(t, GAME, "microsoft");
  await type(page, 'SAVE "g"');
  const changes = [
    ["50 END", "Line 50 has been replaced."],
    ["60 REM", "Line 60 has been added."],
    ["RENUM", "The lines have been renumbered."],
    ['SAVE "g"', "The file g has been replaced."],
    ["DELETE 10-20", "Lines 10 to 20 have been deleted."],
  ];
  for (const [line, said] of changes) {
    await type(page, line);
    await page.getByText(said).waitFor();
  }
  for (const [, said] of changes.toReversed()) {
    await page.getByText(said).waitFor();
    await button(page, "Undo").click();
  }
  assert.equal(await property(page, "source"), GAME);
  await page.locator("canvas").click();
  await type(page, "10", 'LOAD "g"');
  assert.equal(await property(page, "source"), GAME);
});

test("an Undo from the prompt goes once the editor has newer work", async (t) => {
  const page = await openPrompt(t, GAME, "microsoft");
  await type(page, "60 END");
  await button(page, "Undo").waitFor();
  await editor(page).fill("10 REM newer\n");
  await button(page, "Undo").waitFor({ state: "detached" });
});
