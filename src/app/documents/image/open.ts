import type { Image } from '../../../formats/image.ts';
import { isMaskText } from '../../../formats/masks/list.ts';
import { sniff, type FileType } from '../../../formats/sniff.ts';
import { sameSize } from '../../../region/geometry.ts';
import type { NamedRegion } from '../../../region/named-regions.ts';
import type { Editor } from '../../editor/editor.ts';
import { headOf } from '../../files/head-of.ts';
import { readImageFile } from '../../files/read-image.tsx';
import { importMask, readMaskFile } from '../../files/read-mask.tsx';
import { looksLikeMask, namedAsMask } from '../../files/mask-signs.ts';
import { ImageSource } from './source.ts';

/** A zip that gets this far can only be of use as a set of ImageJ ROIs. */
async function kindOf(file: File): Promise<FileType['kind']> {
  const bytes = await headOf(file);
  const { kind } = sniff(bytes);
  if (kind === 'table' && isMaskText(bytes)) return 'mask';
  return kind === 'zip' && /\.zip$/i.test(file.name) ? 'mask' : kind;
}

async function show(
  editor: Editor,
  source: ImageSource,
  regions?: NamedRegion[] | null,
): Promise<void> {
  if (!(await editor.open({ source, regions }))) return;
  for (const note of source.image.notes) editor.messages.notify(note);
}

/** An image is taken for the open one's mask if it is named as one, or fits and looks like one. */
export async function openImageOrMask(editor: Editor, file: File): Promise<void> {
  if ((await kindOf(file)) === 'mask') return void (await importMask(editor, file));
  const { doc } = editor;
  const image = await readImageFile(editor, file);
  if (!image) return;
  const asImage = (): Promise<void> => show(editor, new ImageSource(file.name, image, file));
  if (!doc?.is(ImageSource)) return asImage();
  const fits = sameSize(image, doc.source);
  const isMask = namedAsMask(file) ? fits || looksLikeMask(image) : fits && looksLikeMask(image);
  if (!isMask) return asImage();
  if (!(await importMask(editor, file))) return;
  editor.messages.notify(`${file.name} is now the region.`, 'info', {
    label: 'Use as an image',
    run: asImage,
  });
}

/** The index of the only true one of two, or -1. */
const onlyOne = (signs: boolean[]): number => (signs[0] === signs[1] ? -1 : signs.indexOf(true));

/** Opens two files if one is the other's mask: by its format, else its name, else its pixels. */
export async function openImageWithMask(editor: Editor, files: File[]): Promise<boolean> {
  const kinds = await Promise.all(files.map(kindOf));
  if (!kinds.includes('image') || kinds.includes('table')) return false;
  const images: (Image | null)[] = [];
  let maskAt = onlyOne(kinds.map((kind) => kind === 'mask'));
  if (maskAt < 0) maskAt = onlyOne(files.map(namedAsMask));
  if (maskAt < 0 && kinds[0] === kinds[1]) {
    for (const file of files) images.push(await readImageFile(editor, file));
    maskAt = onlyOne(images.map((image) => image !== null && looksLikeMask(image)));
  }
  if (maskAt < 0) return false;

  const file = files[1 - maskAt];
  const image = images[1 - maskAt] ?? (await readImageFile(editor, file));
  if (!image) return true;
  const source = new ImageSource(file.name, image, file);
  let regions = null;
  try {
    regions = await readMaskFile(editor, files[maskAt], source);
  } finally {
    // Without its mask the image is still better than nothing, but must not displace other work.
    if (regions || !editor.doc) await show(editor, source, regions);
  }
  return true;
}
