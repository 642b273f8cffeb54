import type { InputFile } from '../analysis/report/files.ts';
import { checkFileSize } from '../formats/limits.ts';
import { InputError } from '../fpca/errors.ts';

export async function contentOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.name, file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(
      `${file.name} cannot be read: it is a folder, or it has been moved or changed. Open it again.`,
    );
  }
}

export async function readInputFile(file: File): Promise<InputFile> {
  return { name: file.name, bytes: await contentOf(file) };
}
