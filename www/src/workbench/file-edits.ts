// Changes to a project's files that are not typing.
// Invariant: whatever one of them replaces or deletes can be brought back, without undoing later edits.
import { messageOf } from "../errors";
import { whole } from "../wasm";
import { bytesOf } from "./opening";
import type { Workbench } from "./workbench";

export async function addFiles(bench: Workbench, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      const bytes = await bytesOf(file, bench.session.wasm.sizeLimit());
      changeFile(bench, file.name, "replaced", () => bench.session.machine.writeFile(file.name, bytes));
    } catch (error) {
      bench.notices.alert(messageOf(error));
    }
  }
}

export function removeFile(bench: Workbench, name: string): void {
  changeFile(bench, name, "deleted", () => bench.session.machine.removeFile(name));
}

function changeFile(bench: Workbench, name: string, fate: string, change: () => void): void {
  const { machine } = bench.session;
  const old = machine.readFile(name);
  change();
  if (old) {
    bench.notices.note(`${name} has been ${fate}.`, () => {
      machine.writeFile(name, old);
      bench.changed();
    });
  }
  bench.changed();
}

/** Shows a file of the card once it has been changed. If the change is a `loss`, it can be undone. */
export function editCard(bench: Workbench, file?: string, loss?: string, change?: () => void): void {
  const { card } = bench.session;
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
    editCard(bench);
  };
  if (loss) bench.notices.note(loss, undo);
  bench.showFile(file ?? card.file);
  bench.changed();
}

export function finishRecording(bench: Workbench): void {
  const { card } = bench.session;
  if (card?.controller.status().recorded === undefined) return;
  const { controller, scenarioFile } = card;
  const loss = controller.text(scenarioFile).trim() ? "The recording has replaced the scenario." : undefined;
  bench.tab = "scenario";
  editCard(bench, scenarioFile, loss, () => controller.setText(scenarioFile, controller.finishRecording()));
}

/** Makes a card whose one script is the program. */
export function putOnCard(bench: Workbench): void {
  const { wasm, source, draft } = bench.session;
  const { tab } = bench;
  bench.load({ ...draft, ...whole(wasm).cardOfScript(source) });
  bench.tab = tab;
  bench.changed();
}
