import { InputError } from '../../fpca/errors.ts';
import { folded, quote } from '../wording.ts';

/**
 * Which of the images that a file annotates is the one at hand. A lone entry is taken whatever its
 * name, with a note. `namesOf` gives each name that an entry may go by, the plainest first.
 */
export function chooseEntry<Entry>(
  entries: Entry[],
  namesOf: (entry: Entry) => string[],
  imageName = '',
): { entry: Entry; notes: string[] } {
  if (entries.length === 0) throw new InputError('It holds no annotation. Choose another file.');
  for (const key of [baseName, stem]) {
    const wanted = key(imageName);
    const matches = entries.filter((entry) => namesOf(entry).some((name) => key(name) === wanted));
    if (matches.length === 1) return { entry: matches[0], notes: [] };
    if (matches.length > 1) {
      throw new InputError(
        `It has ${matches.length} images named like ${imageName}. Save this image's entries alone.`,
      );
    }
  }
  const examples = entries.slice(0, 3).flatMap((entry) => namesOf(entry).slice(0, 1));
  if (entries.length > 1) {
    throw new InputError(
      `None of its ${entries.length} images is named ${imageName}. Give the image the name that ` +
        `it has there${examples[0] ? `, such as ${examples.map(quote).join(' or ')}` : ''}.`,
    );
  }
  const isOther = imageName && examples[0];
  const notes = isOther ? [`The annotations were made for ${examples[0]}, not ${imageName}.`] : [];
  return { entry: entries[0], notes };
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).normalize('NFC');
}

/** Without folder, extension, case, or the zeros that pad COCO's numbered names. */
function stem(path: string): string {
  return folded(baseName(path))
    .replace(/\.[a-z][a-z0-9]*$/, '')
    .replace(/^0+(?=\d+$)/, '');
}
