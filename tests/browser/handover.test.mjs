// An embedded example starts on the small module, and turns to the whole one for a PC's program.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  button,
  editor,
  frames,
  newPage,
  openEmbedding,
  PHONE,
  property,
  run,
  siteAddress,
  until,
  untilState,
  useSite,
  visitEmbedding,
} from "./harness.mjs";

useSite();

const dialect = (page) => page.locator(".dialect").textContent();
const modules = (page) =>
  page.evaluate(
    () => performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".wasm")).length,
  );

const HEX = "10 PRINT HEX$(&HFE + 1)";
for (const [sign, attributes, source, output] of [
  ["its dialect attribute", 'dialect="gwbasic"', "10 PRINT 2/3", " .6666667 \n"],
  ["its first line", "", "1 REM dialect: gwbasic\n10 PRINT 2/3", " .6666667 \n"],
  ["its words", "", HEX, "FF\n"],
  ["its tokenised file", 'src="A.BAS"', "", " .6666667 \n"],
]) {
  test(`an example is known for gwbasic by ${sign}`, async (t) => {
    const body = `<basic-playground ${attributes}><script type="text/basic">${source}</script></basic-playground>`;
    const files = { "A.BAS": Buffer.from("\xff\x79\x12\x0a\0\x91 \x13\xec\x14\0\0\0\x1a", "latin1") };
    const page = await openEmbedding(t, body, files);
    assert.equal(await dialect(page), "gwbasic");
    assert.equal(await run(page), output);
  });
}

test("an edit hands over, and typing goes on where it was", async (t) => {
  const page = await openEmbedding(t, "<basic-playground>10 COLOR 3: PLOT 5, 5: SOUND</basic-playground>");
  await run(page);
  assert.deepEqual([await dialect(page), await modules(page)], ["minimicro", 1]);
  await editor(page).fill(HEX);
  await until(async () => (await dialect(page)) === "gwbasic");
  await page.keyboard.type(';"!"');
  assert.equal(await run(page), "FF!\n");
  await button(page, "Restore original").click();
  await until(async () => (await dialect(page)) === "minimicro");
});

for (const [name, source, output] of [
  ["gwbasic", "10 DEF SEG = 0: KEY OFF\n20 PRINT MKI$(16705)", "AA\n"],
  ["qbasic", '10 SELECT CASE 1\n20 CASE 1: PRINT "one"\n30 END SELECT', "one\n"],
]) {
  test(`the small module offers ${name}, which it lacks, and does not deny that there is one`, async (t) => {
    const page = await openEmbedding(t, `<basic-playground dialect="microsoft">${source}</basic-playground>`);
    await page.getByText(`which is the dialect ${name}`).waitFor();
    assert.equal(await modules(page), 1);
    await button(page, `Use ${name}`).first().click();
    await until(async () => (await dialect(page)) === name);
    assert.equal(await run(page), output);
  });
}

test("a script's commands wait for the handover, and a speed can be named", async (t) => {
  const page = await openEmbedding(t, '<basic-playground speed="i486">10 PRINT 1</basic-playground>');
  await page.$eval("basic-playground", (element) => {
    Object.assign(element, { dialect: "gwbasic", source: "10 INPUT A%: PRINT A%" }).run();
    element.input("2.6");
  });
  await untilState(page, "done");
  assert.equal(await property(page, "output"), "?  3 \n");
  for (const [speed, shown] of [
    ["i486", "486"],
    ["486", "486/s"],
    ["IBM-AT", "AT"],
    ["full", "Full speed"],
  ]) {
    await page.$eval("basic-playground", (element, speed) => element.setAttribute("speed", speed), speed);
    assert.equal(await page.getByLabel("Speed").evaluate((it) => it.selectedOptions[0].textContent), shown);
  }
});

test("on a phone, an example scrolls to a PC's screen and keypad when they appear", async (t) => {
  const source = `${"1 REM\n".repeat(30)}10 FOR I=1 TO 99: NEXT: COLOR 2\n20 IF INKEY$="" THEN 20`;
  const body = `<meta name="viewport" content="width=device-width"><basic-playground dialect="gwbasic">${source}</basic-playground>`;
  const page = await visitEmbedding(await newPage(t, PHONE), siteAddress(), body);
  await run(page, "running");
  await page.locator(".is-grid .shows-pc").waitFor();
  await frames(page, 2);
  const { y, height } = await page.locator(".keypad").boundingBox();
  assert.ok(y + height <= PHONE.viewport.height);
});

test("an example says so if the whole module cannot be had, and tries again", async (t) => {
  const page = await openEmbedding(t, "<basic-playground>10 PRINT 1</basic-playground>");
  await page.route("**/*.wasm", (route) => route.abort());
  await editor(page).fill(HEX);
  await page.getByRole("alert").getByText("could not be loaded").waitFor();
  await page.unroute("**/*.wasm");
  assert.equal(await run(page), "FF\n");
});
