// A project's name, and the file that it is downloaded as.
import type { Project } from "../../generated/goto10.js";
import { download } from "../download";
import { isProgramAlone } from "../session/projects";
import { type Wasm, whole } from "../wasm";

export function titleOf({ name }: Project): string {
  return name?.trim() || "Untitled";
}

/** Whether a single `.bas` file can hold the whole project. */
export function isPlain(project: Project): boolean {
  return isProgramAlone(project) && /\.bas$/i.test(project.files[0]?.name ?? "");
}

export function downloadProject(wasm: Wasm, project: Project, asZip = !isPlain(project)): void {
  const stem = titleOf(project).replaceAll("/", "-");
  if (asZip) download(`${stem}.zip`, Uint8Array.from(whole(wasm).zipOfProject(project)));
  else download(`${stem}.bas`, project.files[0]?.text ?? "");
}
