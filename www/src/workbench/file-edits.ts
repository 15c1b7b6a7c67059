// Changes to a project's files that are not typing.
// Invariant: whatever one of them replaces or deletes can be brought back, without undoing later edits.
import { messageOf } from "../errors";
import { asCard } from "../session/card";
import { whole } from "../wasm";
import { bytesOf } from "./read-file";
import type { Parts } from "./workbench";

export async function addFiles(parts: Parts, files: File[]): Promise<void> {
  const { wasm, machine } = parts.session;
  for (const file of files) {
    try {
      const bytes = await bytesOf(file, wasm.sizeLimit());
      changeFile(parts, file.name, "replaced", () => machine.writeFile(file.name, bytes));
    } catch (error) {
      parts.notices.alert(messageOf(error));
    }
  }
}

export function removeFile(parts: Parts, name: string): void {
  changeFile(parts, name, "deleted", () => parts.session.machine.removeFile(name));
}

function changeFile(
  { bench, session, notices }: Parts,
  name: string,
  fate: string,
  change: () => void,
): void {
  const old = session.machine.readFile(name);
  change();
  if (old) {
    notices.note(`${name} has been ${fate}.`, () => {
      session.machine.writeFile(name, old);
      bench.changed();
    });
  }
  bench.changed();
}

/** Changes the card, and shows one of its files. A `loss` says what the change replaces, and offers Undo. */
export function editCard(parts: Parts, file?: string, loss?: string, change?: () => void): void {
  const { bench, session, notices } = parts;
  // The parts may have been given out before the user turned to another project.
  const card = asCard(session.open);
  if (!card) return;
  const { controller } = card;
  const texts = (): Map<string, string> =>
    new Map(controller.files().map((name) => [name, controller.text(name)]));
  const before = texts();
  change?.();
  const after = texts();
  const undo = (): void => {
    for (const [name, text] of before) {
      const isSchedule = name === controller.scheduleFile();
      const isEditedSince = isSchedule && controller.text(name) !== after.get(name);
      if (text !== after.get(name) && !isEditedSince) controller.setText(name, text);
    }
    for (const name of after.keys()) if (!before.has(name)) controller.removeScript(name);
    editCard(parts);
  };
  if (loss) notices.note(loss, undo);
  bench.showFile(file ?? card.file);
  bench.changed();
}

export function finishRecording(parts: Parts): void {
  const { bench, card } = parts;
  if (card?.controller.status().recorded === undefined) return;
  const { controller, scenarioFile } = card;
  const loss = controller.text(scenarioFile).trim() ? "The recording has replaced the scenario." : undefined;
  bench.tab = "scenario";
  editCard(parts, scenarioFile, loss, () => controller.setText(scenarioFile, controller.finishRecording()));
}

/** Makes a card whose one script is the program. */
export function putOnCard({ bench, session }: Parts): void {
  const { wasm, text, draft } = session;
  const { tab } = bench;
  bench.load({ ...draft, ...whole(wasm).cardOfScript(text.source) });
  bench.tab = tab;
  bench.changed();
}
