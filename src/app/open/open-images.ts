import type { Image } from '../../formats/image.ts';
import { sniff, type FileType } from '../../formats/sniff.ts';
import { sameSize } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { headOf } from '../files/head-of.ts';
import { readImageFile } from '../files/read-image.ts';
import { readMaskFile } from '../files/read-mask.ts';
import { hasDocument, useDocument } from '../store/document.ts';
import { notify } from '../ui/notices.ts';
import { importMask } from './import-mask.ts';
import { looksLikeMask, namedAsMask } from './mask-signs.ts';
import { replaceDocument } from './replace-document.ts';

/** A zip that gets this far can only be of use as a set of ImageJ ROIs. */
async function kindOf(file: File): Promise<FileType['kind']> {
  const { kind } = sniff(await headOf(file));
  return kind === 'zip' && /\.zip$/i.test(file.name) ? 'mask' : kind;
}

async function show(file: File, image: Image, region: Mask | null = null): Promise<void> {
  const source = { kind: 'image', name: file.name, image, file } as const;
  if (await replaceDocument({ source, region })) for (const note of image.notes) notify(note);
}

async function openImage(file: File): Promise<void> {
  const image = await readImageFile(file);
  if (image) await show(file, image);
}

/** A picture is taken for the open image's mask if it is named as one, or fits and looks like one. */
export async function openImageOrMask(file: File): Promise<void> {
  if ((await kindOf(file)) === 'mask') return void (await importMask(file));
  const { source } = useDocument.getState();
  if (source?.kind !== 'image') return openImage(file);
  const image = await readImageFile(file);
  if (!image) return;
  const fits = sameSize(image, source.image);
  const isMask = namedAsMask(file) ? fits || looksLikeMask(image) : fits && looksLikeMask(image);
  if (!isMask) return show(file, image);
  if (!(await importMask(file))) return;
  const action = { label: 'Use as an image', run: () => show(file, image) };
  notify(`${file.name} is now the region.`, 'info', action);
}

/** The index of the only true one of two, or -1. */
const onlyOne = (signs: boolean[]): number => (signs[0] === signs[1] ? -1 : signs.indexOf(true));

/** Opens two files if one is the other's mask: by its format, else its name, else its pixels. */
export async function openImageWithMask(files: File[]): Promise<boolean> {
  const kinds = await Promise.all(files.map(kindOf));
  if (!kinds.includes('image') || kinds.includes('table')) return false;
  const images: (Image | null)[] = [];
  let maskAt = onlyOne(kinds.map((kind) => kind === 'mask'));
  if (maskAt < 0) maskAt = onlyOne(files.map(namedAsMask));
  if (maskAt < 0 && kinds[0] === kinds[1]) {
    for (const file of files) images.push(await readImageFile(file));
    maskAt = onlyOne(images.map((image) => image !== null && looksLikeMask(image)));
  }
  if (maskAt < 0) return false;

  const file = files[1 - maskAt];
  const image = images[1 - maskAt] ?? (await readImageFile(file));
  if (!image) return true;
  let region = null;
  try {
    region = await readMaskFile(files[maskAt], { name: file.name, image });
  } finally {
    // Without its mask the image is still better than nothing, but must not displace other work.
    if (region || !hasDocument()) await show(file, image, region);
  }
  return true;
}
