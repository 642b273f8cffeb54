import { HEAD_LENGTH } from '../../formats/sniff.ts';

/** The start of a file, to tell its type by. Empty if it cannot be read, which its reader explains. */
export async function headOf(file: File): Promise<Uint8Array> {
  const head = file.slice(0, HEAD_LENGTH).arrayBuffer();
  return new Uint8Array(await head.catch(() => new ArrayBuffer(0)));
}
