// Reads no more of a user's file than a limit calls for.

/** Reads at most `most + 1` bytes. The extra byte lets the caller see that the file is too long. */
export async function bytesOf(file: Blob, most: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, most + 1).arrayBuffer());
}
