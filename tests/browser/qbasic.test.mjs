// Writing and debugging a structured program: the editor's help with blocks and names, and the call stack.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  auditPage,
  button,
  drop,
  editor,
  openEmbedding,
  openPlayground,
  PHONE,
  property,
  run,
  until,
  untilState,
  useSite,
} from "./harness.mjs";

useSite();

const GAME = `TYPE Sprite
  x AS INTEGER
  title AS STRING * 8
END TYPE
DIM balls(60) AS Sprite
speed = 2
Push balls(55), speed
PRINT balls(55).x

' Moves a ball to the right.
SUB Push (ball AS Sprite, speed)
  ball.x = Sum(speed)
END SUB

FUNCTION Sum (n)
  IF n > 0 THEN
    Sum = n + Sum(n - 1)
  END IF
END FUNCTION
`;

const source = (page) => property(page, "source");
const rowNumber = (page, row) => page.locator(".row-number").getByText(String(row), { exact: true });
const word = (page, text) => editor(page).getByText(text, { exact: true });

async function openGame(t, options) {
  const page = await openPlayground(t, GAME, { dialect: "auto", ...options });
  await rowNumber(page, 1).waitFor();
  return page;
}

/** Puts the cursor in a row, after some characters. */
async function moveTo(page, row, column) {
  await editor(page).press("Control+Home");
  for (let down = 1; down < row; down++) await page.keyboard.press("ArrowDown");
  for (let right = 0; right < column; right++) await page.keyboard.press("ArrowRight");
}

test("a beginner types without numbers, and gets indentation, ends and completion", async (t) => {
  const page = await openPlayground(t, "", { dialect: "auto" });
  await editor(page).click();
  await page.keyboard.type("for lap = 1 to 2");
  await rowNumber(page, 1).waitFor();
  await page.keyboard.type("\nif lap = 1 then\n");
  assert.equal(await source(page), "for lap = 1 to 2\n    if lap = 1 then\n        \n    end if\nnext lap");
  await page.keyboard.type('Greet "Al"\nelse\nprint lap\nend if\nnext\nsub Greet (who$)\nprint wh');
  await page.getByRole("option", { name: /^who\$/ }).waitFor();
  await page.keyboard.press("Tab");
  const rows = [
    "for lap = 1 to 2",
    "    if lap = 1 then",
    '        Greet "Al"',
    "    else",
    "        print lap",
  ];
  const rest = ["    end if", "next", "sub Greet (who$)", "    PRINT who$", "end sub"];
  assert.equal((await source(page)).toLowerCase(), [...rows, ...rest].join("\n").toLowerCase());
  await page.keyboard.type("\nGreet ");
  assert.equal(await page.locator(".signature b").textContent(), "who$");
  for (const _ of "Greet ") await page.keyboard.press("Backspace");
  assert.equal(await run(page), "Al\n 2 \n");
  assert.equal(await button(page, "Renumber").count(), 0);
  await auditPage(page);
});

test("a block's ends are marked, it folds, and a name leads to its definition", async (t) => {
  const page = await openGame(t);
  await word(page, "END IF").click();
  assert.deepEqual(await page.locator(".basic-partner").allTextContents(), ["IF", "END IF"]);
  await page.getByTitle("Fold", { exact: true }).nth(1).click();
  await rowNumber(page, 12).waitFor({ state: "detached" });
  const { x, y } = await editor(page).getByText("Push balls").boundingBox();
  await page.mouse.move(x + 15, y + 10);
  await page.getByText("Moves a ball to the right.", { exact: true }).last().waitFor();
  await moveTo(page, 7, 1);
  await page.keyboard.press("F12");
  await page.keyboard.type("Shove");
  assert.equal(await source(page), GAME.replace("SUB Push", "SUB Shove"));
});

test("on a phone, a name is changed in its own scope, in one undo step, unless it clashes", async (t) => {
  const page = await openGame(t, PHONE);
  await moveTo(page, 6, 1);
  await button(page, "Rename").tap();
  await page.getByLabel("New name").fill("sum");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("That name is taken").waitFor();
  await auditPage(page);
  await page.getByLabel("New name").fill("pace");
  await button(page, "Rename in 2 places").tap();
  assert.equal(await source(page), GAME.replace("speed = 2", "pace = 2").replace("), speed", "), pace"));
  await page.keyboard.press("Control+z");
  assert.equal(await source(page), GAME);
});

test("the debugger shows each call's variables, opens records, and steps by calls", async (t) => {
  const page = await openGame(t, { colorScheme: "dark" });
  const next = (row) => page.getByText(`Line ${row} is next.`).waitFor();
  const calls = page.getByRole("list", { name: "Call stack" }).getByRole("button");
  await rowNumber(page, 17).click();
  await run(page, "paused");
  await button(page, "Run").click();
  await until(async () => (await calls.count()) === 4);
  assert.equal(await page.getByTitle("Change n").textContent(), "1");
  await calls.nth(1).click();
  assert.equal(await page.getByTitle("Change n").textContent(), "2");
  await calls.last().click();
  assert.equal(await page.locator(".cm-line:has(.basic-current)").textContent(), "Push balls(55), speed");
  await page.getByRole("button", { name: /^balls\(/ }).click();
  await button(page, "Next").click();
  await button(page, "balls(55)").click();
  await page.getByTitle("Change balls(55).title").click();
  await page.keyboard.type("red\n");
  await auditPage(page);

  await rowNumber(page, 17).click();
  await page.$eval("basic-playground", (element) => element.input("n = 10"));
  await until(async () => (await page.getByTitle("Change n").textContent()) === "10");
  await button(page, "Step over").click();
  await next(19);
  await button(page, "Step out").click();
  await until(async () => (await calls.count()) === 3);
  await button(page, "Run").click();
  await untilState(page, "done");
  assert.match(await property(page, "output"), / 57 \n$/);
  await page.getByTitle("Change balls(55).title").getByText("red").waitFor();
});

test("unnumbered text under a dialect that needs numbers is offered both ways out", async (t) => {
  const page = await openPlayground(t, 'PRINT "a"\nPRINT "b"', { dialect: "microsoft" });
  await run(page, "error");
  await button(page, "Number these lines").click();
  assert.equal(await source(page), '10 PRINT "a"\n20 PRINT "b"');
  await editor(page).press("Control+z");
  await button(page, "Use qbasic").click();
  assert.equal(await run(page), "a\nb\n");
  await page.getByLabel("Dialect").selectOption("auto");
  await drop(page, "BOX.BAS", Buffer.from('DO\r\n\tPRINT "\xc9\xcd\xbb"\r\nLOOP WHILE 0\r\n\x1a', "latin1"));
  await until(async () => (await source(page)).includes("╔═╗"));
  assert.equal(await run(page), "╔═╗\n");
});

test("an embedded example turns to the whole engine for unnumbered text, and qb is a fence's name", async (t) => {
  const fence = (name, text) => `<pre><code class="language-${name}">${text}</code></pre>`;
  const body = `<basic-playground>PRINT UCASE$("a")</basic-playground>${fence("qb", "10 PRINT 2/3")}
    <script type="module" src="embed.js" data-markdown></script>`;
  const page = await openEmbedding(t, body);
  await until(async () => (await page.locator(".dialect").allTextContents()).join() === "qbasic,qbasic");
  await page.locator(".row-number").getByText("1", { exact: true }).first().waitFor();
  assert.equal(
    await page
      .locator("basic-playground")
      .last()
      .evaluate(({ dialect }) => dialect),
    "qbasic",
  );
});
