import { hasText } from '../../bytes.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { Directory } from './directory.ts';
import { readImageJFields } from './imagej.ts';

/** A picture in a TIFF file. */
export interface Page {
  directory: Directory;
  /** In a stack with only one directory: how many pictures lie before this one. */
  index: number;
  /** GDAL's mask, which is 0 where there are no data. */
  mask?: Directory;
}

/** The subfile types of thumbnails, pyramid levels and transparency masks. */
const AUXILIARY = 0b101;
const MASK = 0b100;
const MAX_PAGES = 1_000_000;

export function listPages(file: Uint8Array): Page[] {
  const first = new Directory(file);
  const directories = chainFrom(first);
  const pictures = directories.filter((own) => !(own.number('subfileType', 0) & AUXILIARY));
  // A camera's raw file starts like a TIFF, but what a TIFF reader finds there is a thumbnail.
  const hidesPicture = pictures.length === 0 && first.has('subDirectories');
  if (first.has('dngVersion') || hasText(file, 8, 'CR\x02') || hidesPicture) {
    throw unsupported('a camera’s raw format', 'Develop it to a 16-bit TIFF or PNG.');
  }
  if (directories.length > 1) {
    const mask = directories.find((own) => own.number('subfileType', 0) === MASK);
    if (pictures.length <= 1) return [{ directory: pictures[0] ?? first, index: 0, mask }];
    return pictures.map((directory) => ({ directory, index: 0 }));
  }
  // In a large stack, ImageJ lets the pictures follow the first without directories of their own.
  const count = first.number('compression', 1) === 1 ? (readImageJFields(first)?.images ?? 1) : 1;
  const fitting = Math.floor(file.length / storedLength(first)) || 1;
  const length = Math.max(1, Math.min(count, fitting, MAX_PAGES));
  return Array.from({ length }, (_, index) => ({ directory: first, index }));
}

function chainFrom(first: Directory): Directory[] {
  const found = new Map<number, Directory>();
  for (
    let next: Directory | undefined = first;
    next && !found.has(next.offset);
    next = next.next()
  ) {
    if (found.set(next.offset, next).size > MAX_PAGES) throw damaged('its pages have no end');
  }
  return [...found.values()];
}

/** The bytes that an uncompressed picture takes. */
export function storedLength(directory: Directory): number {
  const rowBits =
    directory.number('width') *
    directory.number('samplesPerPixel', 1) *
    directory.number('bitsPerSample', 1);
  return Math.ceil(rowBits / 8) * directory.number('height');
}
