// The programs in tests/programs, each with its input and what it must print.
import { existsSync, readdirSync, readFileSync } from "node:fs";

export function testPrograms() {
  const paths = readdirSync("tests/programs", { recursive: true }).filter((path) => path.endsWith(".bas"));
  return paths.sort().map((name) => {
    const [source, input, output, error] = ["bas", "in", "out", "err"].map((extension) => {
      const path = `tests/programs/${name.replace(/bas$/, extension)}`;
      return existsSync(path) ? readFileSync(path, "utf8") : "";
    });
    return { name, dialect: name.split("/")[0], source, input, output, error };
  });
}
