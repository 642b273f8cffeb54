import type { InputFile } from '../../../analysis/report/files.ts';
import { checkFileSize } from '../../../formats/limits.ts';

export async function readInputFile(file: File): Promise<InputFile> {
  checkFileSize(file.name, file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
