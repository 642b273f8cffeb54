import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import type { Picture } from '../images/picture.ts';
import { coloursOf, extent } from '../images/planes.ts';
import { channelsOf } from '../images/to-image.ts';
import type { MaskLabel } from '../mask-file.ts';
import { createLabel, labelWhere, type MaskContent, runsByValue } from './label.ts';
import { cutAtHalf, isSoft } from './soft-edges.ts';

type Reading = Pick<MaskContent, 'labels' | 'notes'>;

/** How a picture's pixels are told apart: by palette index, by value or by packed colour. */
interface Keys {
  values: NumericArray;
  describe(value: number): Pick<MaskLabel, 'name' | 'colour'>;
}

const MAX_LABELS = 65_535;

/** Finds the labels in a mask that was saved as an image. */
export function readRaster(picture: Picture): MaskContent {
  const { width, height, alpha } = picture;
  const { labels, notes } = alpha ? readLayer(picture, alpha) : readOpaque(picture);
  return { width, height, labels, notes };
}

function readOpaque(picture: Picture): Reading {
  const keys = keysOf(picture);
  const notes = picture.palette ? chooseBackground(keys, picture) : undoInversion(keys, picture);
  const labels = picture.lossy ? undefined : labelsOf(keys, picture.width);
  return labels ? { labels, notes } : cutAtHalf(picture);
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
  if (labels?.length) return { labels, notes: [] };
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
    return { values: planes[0], describe: (i) => ({ name: `Label ${i}`, colour: colourOf(i) }) };
  }
  const [red, green, blue] = channelsOf(picture).map(({ values }) => values);
  if (!green) return { values: red, describe: (value) => ({ name: `Label ${value}` }) };
  // Rounding up keeps the faintest colour of a deep image apart from black.
  const toByte = red instanceof Uint8Array ? 1 : 255 / extent(planes)[1];
  const byte = (value: number): number => Math.ceil(value * toByte) & 255;
  const values = new Uint32Array(red.length).map(
    (_, i) => (byte(red[i]) << 16) | (byte(green[i]) << 8) | byte(blue[i]),
  );
  return { values, describe: (packed) => ({ name: `Colour ${hex(packed)}`, colour: hex(packed) }) };
}

/**
 * Labelling tools give the background index 0, but programs that shrink a palette put black
 * anywhere. Where black has another index and more of the border, the two swap places in `keys`.
 */
function chooseBackground(keys: Keys, size: Size): string[] {
  const { values, describe } = keys;
  const isBlack = (index: number): boolean => describe(index).colour === '#000000';
  const border = borderOf(values, size);
  const black = isBlack(0) ? undefined : border.find(isBlack);
  const share = (index: number): number => border.filter((value) => value === index).length;
  if (black === undefined || share(black) <= share(0)) return [];
  const swap = (index: number): number => (index === black ? 0 : index || black);
  keys.values = values.map(swap);
  keys.describe = (index) => describe(swap(index));
  return [`The mask's background was taken to be black, which is palette entry ${black}.`];
}

/**
 * Where 0 is shown as white, some programs store the region as 0 and others as 1. A two-valued mask
 * is taken the way round that leaves most of its border outside.
 */
function undoInversion(keys: Keys, picture: Picture): string[] {
  if (!picture.inverted) return [];
  const { values } = keys;
  const [, top] = extent([values]);
  const border = borderOf(values, picture);
  const isBinary = values.includes(0) && values.every((value) => value === 0 || value === top);
  if (!isBinary || 2 * border.filter(Boolean).length <= border.length) return [];
  keys.values = values.map((value) => top - value);
  return ['The mask stores white as 0. Its white pixels were taken to be the region.'];
}

function borderOf(values: NumericArray, { width, height }: Size): number[] {
  const border = [...values.subarray(0, width), ...values.subarray(-width)];
  for (let y = 1; y < height - 1; y++) border.push(values[y * width], values[(y + 1) * width - 1]);
  return border;
}

function hex(packed: number): string {
  return `#${packed.toString(16).padStart(6, '0')}`;
}
