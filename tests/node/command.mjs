// Runs a program in the command that `cargo test` has built, with 2 GiB of memory and a minute.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const COMMAND = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/goto10");

export function runCommand(flags, source) {
  const cwd = mkdtempSync(join(tmpdir(), "goto10-"));
  writeFileSync(join(cwd, "case.bas"), source);
  const script = `ulimit -v ${2 * 2 ** 20} 2>/dev/null; exec "$0" run ${flags} case.bas`;
  const outcome = spawnSync("bash", ["-c", script, COMMAND], {
    cwd,
    encoding: "utf8",
    input: "",
    timeout: 60_000,
  });
  rmSync(cwd, { recursive: true });
  return outcome;
}
