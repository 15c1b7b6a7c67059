// Generated programs print the same natively and in WebAssembly, whatever the budget.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createMachine } from "../../www/dist/goto10.js";
import { runCommand } from "./command.mjs";

const FUNCTIONS = {
  microsoft: ["SIN", "COS", "ATN", "INT", "ABS", "RND", "SGN"],
  minimicro: ["SIN", "TAN", "ATN", "INT", "SQR", "RND", "LOG", "EXP"],
  minibasic: ["SIN", "COS", "ATAN", "INT", "RND"],
  rdac: ["SIN", "ABS", "FRAC", "INT", "RND"],
  tinycat: ["SIN", "COS", "ABS", "INT"],
  qbasic: ["SIN", "ATN", "FIX", "CDBL", "CSNG", "RND", "Halved#"],
};

const structured = (body) => `TYPE Pair\nx AS SINGLE\ny AS DOUBLE\nEND TYPE\nDIM p AS Pair\np.x = 3: p.y = .5
FOR n% = 1 TO 60: Work p.x, p.y, n%: NEXT\nPRINT p.x, p.y
SUB Work (X, Y AS DOUBLE, I AS INTEGER)\n${body}\n90 END SUB
FUNCTION Halved# (given#)\nHalved# = given# / 2\nEND FUNCTION\n`;

function program(dialect) {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("X", "Y", "I", "1", "2", "3", "0.1", "2.5", "1000", "123456789", "0.00007"),
      fc.tuple(tie("value"), fc.constantFrom(..."+-*/"), tie("value")).map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom(...FUNCTIONS[dialect]), tie("value"))
        .map(([name, given]) => `${name}((${given}))`),
    ),
  }));
  const jump = dialect === "tinycat" ? "GOTO 90" : "90";
  const statement = fc
    .tuple(fc.constantFrom("LET X = @", "LET Y = @", "PRINT @", "PRINT @", `IF @ > Y THEN ${jump}`), value)
    .map(([form, text]) => form.replace("@", text));
  return fc.array(statement, { minLength: 4, maxLength: 10 }).map((statements) => {
    if (dialect === "qbasic") return structured(statements.join("\n"));
    const body = statements.map((text, at) => `${10 + at} ${text}\n`).join("");
    return `1 LET X = 3\n2 LET Y = 0.5\n3 FOR I = 1 TO 60\n${body}90 NEXT I\n99 PRINT X, Y\n`;
  });
}

for (const dialect of Object.keys(FUNCTIONS)) {
  test(`generated ${dialect} programs print the same in the command and in WebAssembly`, async () => {
    const machine = await createMachine({ dialect, seed: 7 });
    const isSame = (source, budget) => {
      assert.deepEqual(
        machine.load(source).filter(({ severity }) => severity === "error"),
        [],
      );
      let state;
      do state = machine.step(budget).state;
      while (state === "running");
      const { stdout, status } = runCommand(`--dialect ${dialect} --seed 7`, source);
      assert.deepEqual([machine.takeOutput(), state], [stdout, status === 0 ? "done" : "error"]);
    };
    fc.assert(fc.property(program(dialect), fc.integer({ min: 1, max: 2000 }), isSame), {
      seed: 10,
      numRuns: 60,
    });
  });
}
