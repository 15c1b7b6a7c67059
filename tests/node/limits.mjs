// Each limit on a program, just below and just above. `error` is what the message must say.
const MIB = 2 ** 20;
const nested = (depth) => `10 PRINT ${"0+1*ABS(".repeat(depth)}1${")".repeat(depth)}`;
const ifs = (depth) => `10 ${"IF 1 THEN ".repeat(depth)}END`;
const lines = (count, make) => Array.from({ length: count }, (_, at) => `${at + 1} ${make(at)}\n`).join("");
const calls = (depth) =>
  `${lines(depth, (at) => `DEF FNF${at + 1}(X) = ${at ? `FNF${at}(X)` : "X"}`)}999 PRINT FNF${depth}(1)`;
const gosubs = (depth) => `10 N = N + 1 : IF N <= ${depth} THEN GOSUB 10`;
// Each GOSUB has two loops of its own open.
const loops = (depth) => `10 FOR I = 1 TO 1 : N = N + 1 : IF N = ${depth} THEN END
20 FOR J = 1 TO 1 : N = N + 1 : IF N = ${depth} THEN END
30 GOSUB 10 : NEXT J, I`;
const subs = (depth) => `Deeper 1\nSUB Deeper (n&)\nIF n& < ${depth} THEN Deeper n& + 1\nEND SUB`;
const functions = (depth) =>
  `PRINT Sum#(${depth})\nFUNCTION Sum# (n&)\nIF n& > 1 THEN Sum# = n& + Sum#(n& - 1)\nEND FUNCTION`;
const rows = (count, make) => Array.from({ length: count }, (_, at) => `${make(at)}\n`).join("");
const fields = (count) => `TYPE Wide\n${rows(count, (at) => `f${at} AS LONG`)}END TYPE\nDIM w AS Wide`;
const records = (depth) =>
  `${rows(depth, (at) => `TYPE T${at + 1}\nf AS ${at ? `T${at}` : "LONG"}\nEND TYPE`)}DIM t AS T${depth}`;

const PAIRS = [
  ["source size", "minibasic", (bytes) => `10 REM ${"x".repeat(bytes - 7)}`, 8 * MIB, /8 MiB/],
  ["nested brackets", "microsoft", nested, 200, /200 deep/],
  ["nested IFs", "microsoft", ifs, 200, /200 deep/],
  ["DEF FN calls", "microsoft", calls, 200, /200/],
  ["GOSUB depth", "minimicro", gosubs, 65_536, /65,?536/],
  ["loop depth", "minimicro", loops, 65_536, /65,?536/],
  ["SUB calls", "qbasic", subs, 65_536, /65,?536/],
  ["FUNCTION calls", "qbasic", functions, 65_536, /65,?536/],
  ["a record's fields", "qbasic", fields, 1024, /1,?024/],
  ["records in records", "qbasic", records, 8, /8 deep/],
  ["an array", "minibasic", (count) => `10 DIM a(${count})`, 32 * MIB, /256 MiB/],
  ["a string", "minibasic", (bytes) => `10 PRINT LEN(STRING$("x", ${bytes}))`, 256 * MIB, /256 MiB/],
];

export const LIMITS = [
  ...PAIRS.flatMap(([name, dialect, make, most, error]) => [
    { name: `${name} at the limit`, dialect, source: make(most) },
    { name: `${name} past the limit`, dialect, source: make(most + 1), error },
  ]),
  { name: "nesting far past the limit", dialect: "microsoft", source: nested(50_000), error: /200 deep/ },
  {
    name: "blocks 20,000 deep",
    dialect: "qbasic",
    source: `${rows(20_000, () => "IF 1 THEN")}PRINT 1\n${rows(20_000, () => "END IF")}`,
  },
  {
    name: "a local array in each of endless calls",
    dialect: "qbasic",
    source: "Deeper\nSUB Deeper\nDIM own#(30000)\nDeeper\nEND SUB",
    error: /256 MiB/,
  },
  {
    name: "a string that doubles",
    dialect: "minibasic",
    source: '5 LET a$ = "x"\n10 LET a$ = a$ + a$\n20 GOTO 10',
    error: /256 MiB/,
  },
];

export function agrees({ error }, message) {
  return error ? error.test(message) && message.length < 1000 : !message;
}
