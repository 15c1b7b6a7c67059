// Projects as plain data.
import type { Project } from "../../generated/goto10.js";

export function programProject(text: string): Project {
  return { dialect: "auto", files: [{ name: "main.bas", text }] };
}

/** Whether a project has one file, and nothing about registers. */
export function isProgramAlone({ files, presets, watch, labels, holds, scenario }: Project): boolean {
  return (
    files.length === 1 && !(presets?.length || watch?.length || labels?.length || holds?.length || scenario)
  );
}

export function fileTitle(path: string): string {
  return path.split("/").at(-1) ?? path;
}
