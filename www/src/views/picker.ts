// Lets the user choose files or a folder, through a hidden file input behind an ordinary button.
import { html, type TemplateResult } from "lit";

/** A button that opens the browser's file picker. */
export function renderPicker(
  face: TemplateResult | string,
  className: string,
  take: (files: File[], input: HTMLInputElement) => unknown,
  { folder = false }: { folder?: boolean } = {},
): TemplateResult {
  const pick = (event: Event): void =>
    ((event.currentTarget as Element).nextElementSibling as HTMLElement).click();
  const picked = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) take(files, input);
  };
  return html`<button class=${className} @click=${pick}>${face}</button><input type="file" multiple hidden ?webkitdirectory=${folder} @change=${picked} />`;
}
