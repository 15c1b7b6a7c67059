// Checked exercises, and the tutorial that is made of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  auditPage,
  button,
  editor,
  newPage,
  openEmbedding,
  PHONE,
  siteAddress,
  useSite,
  visit,
} from "./harness.mjs";

useSite();

async function verdict(scope) {
  await button(scope, "Check").click();
  return scope.locator(".exercise-verdict", { hasText: /Not yet|That is right/ }).innerText();
}

test("Check shows the first difference, and comes to a verdict on any program", async (t) => {
  const page = await openEmbedding(
    t,
    '<basic-playground dialect="microsoft" expect="1&#10;2">10 REM</basic-playground>',
  );
  for (const [source, words] of [
    ["10 PRINT 1:PRINT 3", /Line 2 of the output differs.*Expected\s+2\s+Yours\s+3/s],
    ["10 PRINT 1:PRINT 2:PRINT 3", /Line 3.*nothing more/s],
    ["10 PRINT SQR(-1)", /fails in line 10/],
    ["10 INPUT A", /waits for an answer/],
    ["10 PRINT 1:GOTO 10", /does not come to an end/],
    ["10 PRINT 1:PRINT 2", /That is right/],
  ]) {
    await editor(page).fill(source);
    assert.match(await verdict(page), words);
  }
});

test("the wanted output may leave out INPUT's questions", async (t) => {
  const page = await openEmbedding(
    t,
    '<basic-playground input="21" expect="42">10 INPUT A:PRINT A*2</basic-playground>',
  );
  assert.match(await verdict(page), /That is right/);
});

const SOLUTIONS = {
  print: ["$", '20 PRINT "I can program"'],
  variables: ["\\+", "*"],
  input: ['stranger"', '"; N$'],
  if: ['< 0 THEN S\\$ = "Ice', '>= 100 THEN S$ = "Steam'],
  for: ["1 TO 3", "3 TO 1 STEP -1"],
  gosub: ["40 END", "30 GOSUB 100\n$&"],
  drawing: ["90 COLOR", "40 COLOR 7 : ELLIPSE 700, 400 TO 860, 560\n$&"],
  controller: ["40 LET", "30 IF RBGET(4, 1) >= 80 THEN 50\n$&"],
};

test("each lesson of the tutorial starts unsolved, and its hint solves it", async (t) => {
  const page = await visit(await newPage(t), `${siteAddress()}tutorial/index.html`);
  assert.deepEqual(await page.$$eval("section", (all) => all.map(({ id }) => id)), Object.keys(SOLUTIONS));
  for (const [id, [wrong, right]] of Object.entries(SOLUTIONS)) {
    const lesson = page.locator(`#${id} basic-playground`);
    await lesson.scrollIntoViewIfNeeded();
    assert.match(await verdict(lesson), /differs/, id);
    await editor(lesson).fill(
      (await lesson.evaluate(({ source }) => source)).replace(new RegExp(wrong), () =>
        right.replace("$&", wrong),
      ),
    );
    assert.match(await verdict(lesson), /That is right/, id);
  }
  await auditPage(page);
  await auditPage(await visit(await newPage(t, { ...PHONE, colorScheme: "dark" }), page.url()));
});
