import { hasText } from '../bytes.ts';

export const MANIFEST_PART = 'fpca.json';
export const PROJECT_EXTENSION = '.fpca';
export const MODEL_EXTENSION = '.fpcm';

const FIRST_NAME_OFFSET = 30;

/** Goes by the first entry of the zip, or by the name, so that a damaged file is refused as ours. */
export function isProjectFile(name: string, head: Uint8Array): boolean {
  return (
    (hasText(head, 0, 'PK\x03\x04') && hasText(head, FIRST_NAME_OFFSET, MANIFEST_PART)) ||
    [PROJECT_EXTENSION, MODEL_EXTENSION].some((ending) => name.toLowerCase().endsWith(ending))
  );
}

/** The `format` of an image that stands in for the data that a model does not hold. */
export const MODEL_FORMAT = 'model file';
