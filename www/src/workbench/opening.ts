// Opens what the user drops or picks: a card as a folder or a zip, a program, or files for the project.
// Invariant: no more of a file is read than the limit allows, and nothing changes unless all of it opens.

import type { Project } from "../../generated/goto10.js";
import { causeOf } from "../errors";
import { asCard } from "../session/card";
import { programProject } from "../session/projects";
import { type Whole, whole } from "../wasm";
import { addFiles, editCard } from "./file-edits";
import { bytesOf } from "./read-file";
import type { Parts } from "./workbench";

export interface Picked {
  path: string;
  read(): Promise<File>;
}

/** A card's SCRIPT folder is never deeper than this in what is dropped. */
const DEEPEST_FOLDER = 4;

export function picked(files: Iterable<File>): Picked[] {
  return [...files].map((file) => ({ path: file.webkitRelativePath || file.name, read: async () => file }));
}

/** Lists the files of a drop. Call it during the drop event, after which the browser hides the items. */
export async function dropped({ items, files }: DataTransfer): Promise<Picked[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length
    ? (await Promise.all(entries.map((entry) => within(entry, 0)))).flat()
    : picked(files);
}

async function within(entry: FileSystemEntry, depth: number): Promise<Picked[]> {
  if (entry.isFile) {
    return [
      {
        path: entry.fullPath.slice(1),
        read: () => new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)),
      },
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[][] = [];
  // A folder's entries come in batches, and an empty one is the end.
  while (depth < DEEPEST_FOLDER) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) break;
    found.push(...(await Promise.all(batch.map((inner) => within(inner, depth + 1)))));
  }
  return found.flat();
}

async function cardOfFolder(wasm: Whole, all: Picked[]): Promise<Project> {
  const wanted = [...wasm.filesOfCard(all.map(({ path }) => path))].flatMap(
    (position) => all[position] ?? [],
  );
  const contents: Uint8Array[] = [];
  let room = wasm.sizeLimit();
  for (const { read } of wanted) {
    contents.push(await bytesOf(await read(), Math.max(room, 0)));
    room -= contents.at(-1)?.length ?? 0;
  }
  return wasm.cardOfFiles(
    wanted.map(({ path }) => path),
    contents,
  );
}

/** Opens files. Unless `asProject` is set, they are added to the open project where that is possible. */
export async function openPicked(
  parts: Parts,
  picking: Picked[] | Promise<Picked[]>,
  { asProject = false } = {},
): Promise<void> {
  let name = "that";
  try {
    const all = await picking;
    name = all[0]?.path.split("/")[0] ?? name;
    parts.notices.alert(undefined);
    await openAll(parts, all, name.replace(/\.\w+$/, ""), asProject);
  } catch (error) {
    parts.notices.alert(`Cannot open ${name}: ${causeOf(error)}.`);
  }
}

async function openAll(parts: Parts, all: Picked[], name: string, asProject: boolean): Promise<void> {
  const { bench, session } = parts;
  const wasm = whole(session.wasm);
  const card = asProject ? undefined : asCard(session.open);
  const [first] = all;
  if (!first) throw new Error("it holds no files");
  const open = (project: Project): void => {
    bench.open({ ...project, name: project.name || name });
    bench.changed();
  };
  if (
    all.some(({ path }) => path.includes("/") || (wasm.isScheduleFile(path) && !(card && all.length === 1)))
  )
    return open(await cardOfFolder(wasm, all));
  const files = await Promise.all(all.map(({ read }) => read()));
  const start = await bytesOf(files[0] as File, 2 * wasm.sizeLimit());
  if (wasm.isWorkbook(first.path) && !card)
    throw new Error("a workbook holds tags or scenarios, so open its controller project first");
  if ((wasm.isZip(start) && !wasm.isWorkbook(first.path)) || /\.zip$/i.test(first.path))
    return open(wasm.projectOfZip(start));
  const textOf = async (file: File): Promise<string> =>
    wasm.decodeFile(await bytesOf(file, wasm.sizeLimit()));
  if (card) {
    const contents = await Promise.all(files.map((file) => bytesOf(file, wasm.sizeLimit())));
    const names = files.map(({ name }) => name);
    return editCard(parts, undefined, `${names.join(", ")} came into this card.`, () =>
      card.controller.importFiles(names, contents),
    );
  }
  const isProgram =
    files.length === 1 &&
    (asProject || wasm.isProgramFile(first.path) || !session.text.choice.dialect.hasFiles);
  if (!isProgram) return addFiles(parts, files);
  open(programProject(await textOf(files[0] as File)));
}
