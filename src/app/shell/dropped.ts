import { isSystemFile } from '../../analysis/batch/system-files.ts';
import { counted, list } from '../../formats/wording.ts';

const MOST_FILES = 20_000;
const FROM_A_PAGE =
  'The browser gave only an address, not the image itself. Save the image to a file first, ' +
  'or right-click it, choose Copy image, and paste it here.';

/** Whether a drag holds something that a drop could open. */
export function isOpenable({ types }: DataTransfer): boolean {
  return types.includes('Files') || types.includes('text/uri-list');
}

/** Call it during the drop event, after which the browser takes the data back. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some(({ isDirectory }) => isDirectory)) return filesUnder(entries);
  // Firefox gives an empty file for an image whose bytes it holds back.
  const fromPage = transfer.types.includes('text/uri-list');
  const files = [...transfer.files].filter(({ size }) => size > 0 || !fromPage);
  return files.length > 0 ? files : [embeddedImage(transfer)];
}

/** Each file is given its path, as a folder picker would give it. */
async function filesUnder(roots: FileSystemEntry[]): Promise<File[]> {
  const files: File[] = [];
  const name = list(roots.map(({ name }) => name));
  async function visit(entry: FileSystemEntry): Promise<void> {
    if (entry.isFile) {
      if (files.length === MOST_FILES) {
        throw new Error(
          `${name} holds more than ${counted(MOST_FILES, 'file')}. Drop a part of it, or use the fpca command.`,
        );
      }
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      files.push(
        Object.defineProperty(file, 'webkitRelativePath', { value: entry.fullPath.slice(1) }),
      );
      return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const read = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    // A folder is listed a hundred entries at a time.
    for (let part = await read(); part.length > 0; part = await read()) {
      for (const child of part) if (!isSystemFile(child.name)) await visit(child);
    }
  }
  for (const root of roots) await visit(root);
  if (files.length === 0)
    throw new Error(`There are no files in ${name}. Drop a folder of images.`);
  return files.sort((a, b) =>
    a.webkitRelativePath.localeCompare(b.webkitRelativePath, 'en', { numeric: true }),
  );
}

/** The page may fetch nothing from elsewhere, but a `data:` address holds the bytes themselves. */
function embeddedImage(transfer: DataTransfer): File {
  const addresses = `${transfer.getData('text/uri-list')} ${transfer.getData('text/html')}`;
  const [, type, base64] = /data:image\/(\w+);base64,([\w+/]+)/.exec(addresses) ?? [];
  if (!base64) throw new Error(FROM_A_PAGE);
  return new File(
    [Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))],
    `Dragged image.${type}`,
  );
}
