// Saves data from the page as a file, through the browser's download feature.

/** How long an object URL is kept, in milliseconds. Any browser has begun saving by then. */
const ADDRESS_LIFETIME = 60_000;

export function download(name: string, contents: BlobPart): void {
  const link = document.createElement("a");
  // An unknown type keeps the browser from adding an extension, or showing the file as a page.
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name.split("/").at(-1) ?? name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_LIFETIME);
}
