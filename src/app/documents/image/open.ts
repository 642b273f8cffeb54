import type { Image } from '../../../formats/image.ts';
import { isMaskText } from '../../../formats/masks/list.ts';
import { sniff, type FileType } from '../../../formats/sniff.ts';
import { sameSize } from '../../../region/geometry.ts';
import type { NamedRegion } from '../../../region/named-regions.ts';
import type { Editor } from '../../editor/editor.ts';
import { headOf } from '../../files/head-of.ts';
import { looksLikeMask, namedAsMask } from '../../files/mask-signs.ts';
import { readImageFile } from '../../files/read-image.tsx';
import { importMask, readMaskFiles } from '../../files/read-mask.tsx';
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

/** The index of the only one that shows no sign of being a mask, or -1. */
function onlyImage(signs: boolean[]): number {
  return signs.indexOf(false) === signs.lastIndexOf(false) ? signs.indexOf(false) : -1;
}

/**
 * Opens several files if all but one are its masks: by their format, else their names, else their
 * pixels. If all are masks, they are the open document's.
 */
export async function openImageWithMasks(editor: Editor, files: File[]): Promise<boolean> {
  const kinds = await Promise.all(files.map(kindOf));
  if (kinds.includes('table')) return false;
  const marked = files.map((file, at) => kinds[at] === 'mask' || namedAsMask(file));
  const images: (Image | null)[] = [];
  let imageAt = onlyImage(kinds.map((kind) => kind === 'mask'));
  if (imageAt < 0) imageAt = onlyImage(marked);
  if (imageAt < 0 && kinds.join() === 'image,image') {
    for (const file of files) images.push(await readImageFile(editor, file));
    imageAt = onlyImage(images.map((image) => image !== null && looksLikeMask(image)));
  }
  // While a dialog such as the batch's is up, further masks are meant for that.
  const forDialog = editor.messages.state.dialogs.length > 0;
  if (imageAt < 0) {
    if (forDialog || !editor.doc || marked.includes(false)) return false;
    await importMask(editor, ...files);
    return true;
  }
  if (!kinds.includes('image') || (forDialog && files.length > 2)) return false;

  const file = files[imageAt];
  const image = images[imageAt] ?? (await readImageFile(editor, file));
  if (!image) return true;
  const source = new ImageSource(file.name, image, file);
  let regions = null;
  try {
    regions = await readMaskFiles(editor, files.toSpliced(imageAt, 1), source);
  } finally {
    // Without its mask the image is still better than nothing, but must not displace other work.
    if (regions || !editor.doc) await show(editor, source, regions);
  }
  return true;
}
