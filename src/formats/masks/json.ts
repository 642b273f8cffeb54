import { ZodError } from 'zod';
import { InputError } from '../../fpca/errors.ts';
import { MAX_OUTLINE_BYTES, megabytes } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { readCoco } from './coco.ts';
import type { MaskContent, MaskTarget } from './label.ts';
import { readLabelMe } from './labelme.ts';

export async function read(bytes: Uint8Array, image: MaskTarget): Promise<MaskContent> {
  if (bytes.length > MAX_OUTLINE_BYTES) {
    throw new InputError(
      `It is ${megabytes(bytes.length)}, above the limit of ${megabytes(MAX_OUTLINE_BYTES)}. ` +
        'Save the entries for this image alone.',
    );
  }
  // The sniffer has seen an object or a list begin.
  const json: object = JSON.parse(new TextDecoder().decode(bytes));
  try {
    return 'shapes' in json ? await readLabelMe(json, image) : readCoco(json, image);
  } catch (error) {
    if (!(error instanceof ZodError)) throw error;
    throw damaged(`${error.issues[0].path.join('.') || 'an entry'} is missing or invalid`);
  }
}
