import Papa from 'papaparse';
import { InputError } from '../../fpca/errors.ts';
import type { Size } from '../../region/geometry.ts';
import { createMask, type Mask, transpose } from '../../region/mask.ts';
import { guessed } from '../guess.ts';
import { checkImageSize } from '../limits.ts';
import { deferredMask, drawOutlines, type Outline } from './drawing.ts';
import { chooseEntry } from './entries.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';

const RUNS_COLUMN = /^(encoded_?pixels|rle(_?mask)?|mask_?rle|encoding)$/i;
const IMAGE_COLUMN = /^(image|img|file)/i;
const CLASS_COLUMN = /^(class|category|label|cell_type|organ)(_?(id|name))?$/i;
/** Some sets put the class after the image's name: `0a1b.jpg_3`. */
const NAME_AND_CLASS = /^(.+\.[a-z]{3,4})_([^.]+)$/i;

/** A table with a row for each mask: its image, and pairs of a start, from 1, and a length. */
export function read(source: MaskSource, image: MaskTarget): MaskContent {
  const { data } = Papa.parse<string[]>(source.text(), {
    skipEmptyLines: 'greedy',
    delimitersToGuess: [',', ';', '\t'],
    transform: (cell) => cell.trim(),
  });
  const [header = [], ...rows] = data;
  const column = (name: RegExp): number => header.findIndex((cell) => name.test(cell));
  const holdsRuns = (_: string, at: number): boolean =>
    rows.some((row) => /^\d+ +\d/.test(row[at]));
  const runsAt = column(RUNS_COLUMN) >= 0 ? column(RUNS_COLUMN) : header.findIndex(holdsRuns);
  if (runsAt < 1 || /^\d+ /.test(header[runsAt])) {
    throw new InputError('Its columns have no known names. Begin it with ImageId,EncodedPixels.');
  }
  const [imageAt, classAt] = [Math.max(0, column(IMAGE_COLUMN)), column(CLASS_COLUMN)];
  const imageOf = (row: string[]): string => (row[imageAt] ?? '').replace(NAME_AND_CLASS, '$1');
  const { entry, notes } = chooseEntry(
    [...new Set(rows.map(imageOf))],
    (name) => [name],
    image.name,
  );
  const own = rows.filter((row) => imageOf(row) === entry);

  const size = {
    width: Number(own[0][column(/^(img_|image_)?width$/i)] || image.width),
    height: Number(own[0][column(/^(img_|image_)?height$/i)] || image.height),
  };
  checkImageSize(size.width, size.height);
  const alongRows = image.runOrder === 'rows';
  const outlines = own.map((row): Outline => {
    const id = row[classAt] || NAME_AND_CLASS.exec(row[imageAt])?.[2];
    return {
      name: id === undefined ? 'Region' : id.replace(/^\d+$/, 'Class $&'),
      id,
      shape: deferredMask(() => maskOf(row[runsAt] ?? '', size, alongRows)),
    };
  });
  if (!image.runOrder) {
    const assumption = 'The runs are taken to go down the columns';
    notes.push(guessed(assumption, 'read them along the rows', '--mask-order rows'));
  }
  return drawOutlines(outlines, size, notes);
}

function maskOf(text: string, { width, height }: Size, alongRows: boolean): Mask {
  const mask = alongRows ? createMask(width, height) : createMask(height, width);
  const numbers = /^(-1|nan?|)$/i.test(text) ? [] : text.split(/\s+/).map(Number);
  for (let i = 0; i < numbers.length; i += 2) {
    const [from, to] = [numbers[i] - 1, numbers[i] - 1 + numbers[i + 1]];
    if (!Number.isInteger(from) || !Number.isInteger(to) || from < 0 || to < from) {
      throw new InputError(
        'Its runs are not pairs of a start, from 1, and a length. Use a PNG mask.',
      );
    }
    if (to > width * height) {
      throw new InputError(
        `A run ends beyond the ${width} × ${height} pixels of the image. ` +
          'Open the image at the size that it was annotated at.',
      );
    }
    if (mask.data.subarray(from, to).includes(1)) {
      throw new InputError(
        'Its runs overlap, so its starts may be distances from the run before. Use a PNG mask.',
      );
    }
    mask.data.fill(1, from, to);
  }
  return alongRows ? mask : transpose(mask);
}
