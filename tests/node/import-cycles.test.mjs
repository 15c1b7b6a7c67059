// The linter that scripts/test runs must refuse an import cycle in www/src, and an import from a later layer.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";

/** Lints some files of a made-up www/src with the project's own settings. */
function lint(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), "goto10-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  for (const name of ["biome.json", ".gitignore"]) copyFileSync(name, join(cwd, name));
  for (const [name, text] of Object.entries(files)) {
    const path = join(cwd, "www/src", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const { status, stderr } = spawnSync(resolve("node_modules/.bin/biome"), ["lint"], {
    cwd,
    encoding: "utf8",
  });
  return { status, stderr };
}

const A = 'import { b } from "./b";\nexport const a = () => b;\nexport type A = number;\n';

test("imports that go one way pass", (t) => {
  const files = { "views/a.ts": A, "views/b.ts": 'export { c as b } from "../session/c";\n' };
  assert.equal(lint(t, { ...files, "session/c.ts": "export const c = 1;\n" }).status, 0);
});

for (const [kind, back] of Object.entries({
  value: 'import { a } from "./a";\nexport const b = () => a;\n',
  type: 'import type { A } from "./a";\nexport const b: A = 1;\n',
  "module that loads on demand": 'export const b = () => import("./a");\n',
})) {
  test(`a cycle through a ${kind} fails`, (t) => {
    const { status, stderr } = lint(t, { "views/a.ts": A, "views/b.ts": back });
    assert.equal(status, 1);
    assert.match(stderr, /noImportCycles/);
  });
}

test("an import from a later layer fails", (t) => {
  const { status, stderr } = lint(t, {
    "session/a.ts": A.replace("./b", "../views/controller/b"),
    "views/controller/b.ts": "export const b = 1;\n",
  });
  assert.equal(status, 1);
  assert.match(stderr, /noRestrictedImports/);
});
