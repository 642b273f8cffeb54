import type { ZodError } from 'zod';
import { InputError } from '../fpca/errors.ts';
import { textAt } from './bytes.ts';
import { guessed } from './guess.ts';
import { checkFileSize, MAX_OUTLINE_BYTES, megabytes } from './limits.ts';
import type { MaskFile } from './mask-file.ts';
import type { MaskContent, MaskReader, MaskSource, MaskTarget } from './masks/label.ts';
import { MASK_FORMATS } from './masks/list.ts';
import { storedSize, turnLabels } from './masks/orientation.ts';
import { damaged, loaded, readingAs } from './refusals.ts';
import { describeFile, HEAD_LENGTH, sniff } from './sniff.ts';

export interface ReadMaskOptions {
  /** For messages only: the type is told from the bytes. */
  name: string;
  image: MaskTarget;
}

/** Decodes a mask file to its labels. `regionOf` makes a region of them. */
export async function readMask(bytes: Uint8Array, options: ReadMaskOptions): Promise<MaskFile> {
  const { name, image } = options;
  checkFileSize(name, bytes.length);
  const content = await readUpright(await sourceOf(name, bytes), image);
  const labels = content.labels.filter(({ pixels }) => pixels > 0);
  if (labels.length === 0) {
    throw new InputError(
      `The mask ${name} is empty: it marks no pixel of the image. Choose another, or draw a region.`,
    );
  }
  return { ...content, name, labels };
}

async function sourceOf(name: string, bytes: Uint8Array): Promise<MaskSource> {
  const type = sniff(bytes);
  const text = (): string => {
    if (bytes.length <= MAX_OUTLINE_BYTES) return new TextDecoder().decode(bytes);
    throw new InputError(
      `It is ${megabytes(bytes.length)}, above the limit of ${megabytes(MAX_OUTLINE_BYTES)}. ` +
        'Save the entries for this image alone.',
    );
  };
  // The sniffer has seen an object or a list begin.
  const json: object | undefined =
    type.format === 'JSON' ? await readingAs(name, 'JSON', () => JSON.parse(text())) : undefined;
  return { name, bytes, type, head: textAt(bytes, 0, HEAD_LENGTH), text, json };
}

async function readUpright(source: MaskSource, image: MaskTarget): Promise<MaskContent> {
  const format = MASK_FORMATS.find(({ matches }) => matches(source));
  if (!format) {
    throw new InputError(
      `${source.name} is not a mask that can be opened: it is ${describeFile(source.bytes)}` +
        `${source.json ? ', but of no known tool' : ''}. Use an image, an ImageJ ROI, or the ` +
        'export of LabelMe, COCO, Label Studio, QuPath, VIA, YOLO or Kaggle.',
    );
  }
  const { read } = await loaded(format.load());
  const readFor = async (target: MaskTarget): Promise<MaskContent> =>
    format.name
      ? readingAs(source.name, format.name, () => readChecked(read, source, target))
      : read(source, target);

  const { orientation = 1, drawnOn } = image;
  const stored = storedSize(image);
  if (orientation === 1 || drawnOn === 'upright') return readFor(image);
  if (drawnOn === 'stored') return turnLabels(await readFor({ ...image, ...stored }), orientation);
  const content = await readFor(image);
  if (format.sizeless || stored.width === image.width) {
    const assumption =
      'The image was turned or mirrored by its EXIF orientation, and the mask is taken to have ' +
      'been drawn after that, not before';
    content.notes.push(guessed(assumption, 'turn the mask too', '--mask-orientation stored'));
  }
  return content;
}

/** Names the field that broke a reader's schema. Zod itself loads only with such a reader. */
async function readChecked(
  read: MaskReader,
  ...input: Parameters<MaskReader>
): Promise<MaskContent> {
  try {
    return await read(...input);
  } catch (error) {
    const [issue] = (error as Partial<ZodError>).issues ?? [];
    throw issue ? damaged(`${issue.path.join('.') || 'an entry'} is missing or invalid`) : error;
  }
}
