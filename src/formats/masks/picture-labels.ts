import type { NumericArray } from '../../fpca/types.ts';
import { guessed } from '../guess.ts';
import type { Picture } from '../images/picture.ts';
import { coloursOf, extent } from '../images/planes.ts';
import { channelsOf } from '../images/to-image.ts';
import type { MaskLabel } from '../mask-file.ts';
import { borderOf, majorityOf, omit, omitIgnored } from './background.ts';
import { createLabel, hex, labelWhere, type MaskContent, runsByValue } from './label.ts';
import { cutAtHalf, isSoft } from './soft-edges.ts';

type Reading = Pick<MaskContent, 'labels' | 'notes'>;

/** How a picture's pixels are told apart: by palette index, by value or by packed colour. */
interface Keys {
  values: NumericArray;
  describe(value: number): Pick<MaskLabel, 'name' | 'id' | 'colour'>;
}

const MAX_LABELS = 65_535;
const BLACK = '#000000';

/** Finds the labels in a mask that was saved as an image. */
export function readPictureLabels(picture: Picture): MaskContent {
  const { width, height, alpha } = picture;
  const { labels, notes } = alpha ? readLayer(picture, alpha) : readOpaque(picture);
  return { width, height, labels, notes };
}

function readOpaque(picture: Picture): Reading {
  const keys = keysOf(picture);
  const reason = picture.palette ? blackAsZero(keys, picture) : undoInversion(keys, picture);
  const labels = picture.lossy ? undefined : labelsOf(keys, picture.width);
  if (!labels) return cutAtHalf(picture);
  const { values, describe } = keys;
  const notes = omitIgnored(labels);

  const marked = labels.reduce((sum, { pixels }) => sum + pixels, 0);
  const doubt = reason ?? doubtOnZero(keys, picture);
  if (doubt && marked < values.length) {
    const zero = { ...labelWhere('', values.length, (pixel) => !values[pixel]), ...describe(0) };
    return { labels: [...labels, zero], notes: [...notes, omit(zero, doubt)] };
  }
  if (marked === values.length && labels.filter(({ omitted }) => !omitted).length > 1) {
    notes.push(omitBorderLabel(labels, keys, picture));
  }
  return { labels, notes };
}

/** Where nothing is 0, the background is the label that holds most of the border. */
function omitBorderLabel(labels: MaskLabel[], keys: Keys, picture: Picture): string {
  const black = labels.find(({ colour }) => colour === BLACK);
  if (black) return omit(black, 'it is black');
  const value = majorityOf(borderOf(keys.values, picture));
  const holder = labels.find(({ id }) => value !== undefined && id === keys.describe(value).id);
  if (holder && !holder.omitted) {
    return omit(holder, 'nothing is 0 or black and it holds the border, like a background');
  }
  const assumption = 'The mask is taken to have no background, as nothing in it is 0 or black';
  return guessed(assumption, 'choose the labels', '--mask-label');
}

/** A program that shrinks a palette may give index 0 to the region's colour. */
function doubtOnZero({ values, describe }: Keys, picture: Picture): string | undefined {
  if (!picture.palette || describe(0).colour === BLACK) return undefined;
  if (borderOf(values, picture).includes(0)) return undefined;
  return 'palette entry 0 is taken for the background, although it is not on the border';
}

/** What is transparent is outside. The rest keeps its labels, if it has several. */
function readLayer(picture: Picture, alpha: Uint8Array): Reading {
  const [faintest, strongest] = extent([alpha]);
  const isVisible = (pixel: number): boolean => 2 * alpha[pixel] > strongest;
  if (2 * faintest > strongest) return readOpaque(picture);
  // Index 0 need not be the transparent one, and then only colours tell the background.
  const showsZero = picture.planes[0].some((index, pixel) => index === 0 && isVisible(pixel));
  const keys = keysOf(
    showsZero ? { ...picture, planes: coloursOf(picture), palette: undefined } : picture,
  );
  const values = keys.values.map((value, pixel) => (isVisible(pixel) ? value : 0));
  const labels = picture.lossy ? undefined : labelsOf({ ...keys, values }, picture.width);
  if (labels?.length) return { labels, notes: omitIgnored(labels) };
  return { labels: [labelWhere('Opaque pixels', alpha.length, isVisible)], notes: [] };
}

/** Undefined where the values are shades rather than labels. */
function labelsOf(keys: Keys, width: number): MaskLabel[] | undefined {
  const runs = runsByValue(keys.values, MAX_LABELS);
  if (!runs || isSoft(keys.values, width, runs)) return undefined;
  return [...runs]
    .sort(([first], [second]) => first - second)
    .map(([value, own]) => ({ ...createLabel('', own), ...keys.describe(value) }));
}

function keysOf(picture: Picture): Keys {
  const { palette, planes } = picture;
  if (palette) {
    const shift = 8 * (palette[0].BYTES_PER_ELEMENT - 1);
    const colourOf = (index: number): string =>
      hex(palette.reduce((packed, table) => packed * 256 + (table[index] >> shift), 0));
    return {
      values: planes[0],
      describe: (i) => ({ name: `Label ${i}`, id: `${i}`, colour: colourOf(i) }),
    };
  }
  const [red, green, blue] = channelsOf(picture).map(({ values }) => values);
  if (!green)
    return { values: red, describe: (value) => ({ name: `Label ${value}`, id: `${value}` }) };
  // Rounding up keeps the faintest colour of a deep image apart from black.
  const toByte = red instanceof Uint8Array ? 1 : 255 / extent(planes)[1];
  const byte = (value: number): number => Math.ceil(value * toByte) & 255;
  const values = new Uint32Array(red.length).map(
    (_, i) => (byte(red[i]) << 16) | (byte(green[i]) << 8) | byte(blue[i]),
  );
  return {
    values,
    describe: (packed) => ({ name: `Colour ${hex(packed)}`, id: hex(packed), colour: hex(packed) }),
  };
}

/**
 * Labelling tools give the background index 0, but programs that shrink a palette put black
 * anywhere. Where black has another index and more of the border, the two swap places in `keys`.
 */
function blackAsZero(keys: Keys, size: Picture): string | undefined {
  const { values, describe } = keys;
  const isBlack = (index: number): boolean => describe(index).colour === BLACK;
  const border = borderOf(values, size);
  const black = isBlack(0) ? undefined : border.find(isBlack);
  const share = (index: number): number => border.filter((value) => value === index).length;
  if (black === undefined || share(black) <= share(0)) return undefined;
  const swap = (index: number): number => (index === black ? 0 : index || black);
  keys.values = values.map(swap);
  keys.describe = (index) => describe(swap(index));
  return 'it is black and on the border, like a background';
}

/**
 * Where 0 is shown as white, some programs store the region as 0 and others as 1. A two-valued mask
 * is taken the way round that leaves most of its border outside.
 */
function undoInversion(keys: Keys, picture: Picture): string | undefined {
  if (!picture.inverted) return undefined;
  const { values } = keys;
  const [, top] = extent([values]);
  const border = borderOf(values, picture);
  const isBinary = values.includes(0) && values.every((value) => value === 0 || value === top);
  if (!isBinary || 2 * border.filter(Boolean).length <= border.length) return undefined;
  keys.values = values.map((value) => top - value);
  return 'the mask stores white as 0 and its black holds the border, like a background';
}
