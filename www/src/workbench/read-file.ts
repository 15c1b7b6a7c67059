// Reads no more of a user's file than a limit calls for.

/** Of a longer file it reads one byte more than `most`, which shows that the file is too long. */
export async function bytesOf(file: Blob, most: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, most + 1).arrayBuffer());
}
