import type { NumericArray } from '../../fpca/types.ts';
import { type Channel, channelNames, type Display, type Frame, type Image } from '../image.ts';
import { firstWindow, sampleOf } from './display-window.ts';
import type { Picture } from './picture.ts';
import { allEqual, coloursOf, extent } from './planes.ts';
import { integerRange } from './samples.ts';

type Range = [number, number];

const PROFILE_NOTE = 'The colour profile is not applied: values are as the file stores them.';
/** Pixels that are this near to square look square. */
const SQUARE_ENOUGH = 1.02;

/** Applies the rules that all formats share to upright pictures of one size. Shows the first. */
export function toImage(pictures: Picture[], { keepFrames = false } = {}): Image {
  const [first] = pictures;
  const frames = framesOf(pictures);
  return {
    width: first.width,
    height: first.height,
    ...frames[0],
    ...displayOf(pictures, frames),
    format: first.format,
    frame: 0,
    frameCount: frames.length,
    ...(first.orientation && { orientation: first.orientation }),
    ...(keepFrames && { frames }),
    notes: [...(first.notes ?? []), ...notesOn(first)],
  };
}

/** Equal red, green and blue are one channel. */
export function channelsOf(picture: Picture): Channel[] {
  const planes = coloursOf(picture);
  const isGrey = planes.length === 3 && planes.slice(1).every((own) => allEqual(own, planes[0]));
  return named(isGrey ? [planes[0]] : planes);
}

function named(planes: NumericArray[]): Channel[] {
  return channelNames(planes.length).map((name, c) => ({ name, values: planes[c] }));
}

/** A grey frame among coloured ones gets their three channels. */
function framesOf(pictures: Picture[]): Frame[] {
  const all = pictures.map((own) => channelsOf(own.lut ? { ...own, palette: undefined } : own));
  const isColour = all.some(({ length }) => length === 3);
  return all.map((own, index) => {
    const { alpha } = pictures[index];
    const channels =
      isColour && own.length === 1 ? named([0, 1, 2].map(() => own[0].values.slice())) : own;
    return { channels, ...(alpha && { alpha }) };
  });
}

function displayOf(pictures: Picture[], frames: Frame[]): Display {
  const [{ window: own, lut, profile, fullScale, inverted = false }] = pictures;
  const extents = frames.map(({ channels, alpha }) =>
    extent(
      channels.map(({ values }) => values),
      alpha,
    ),
  );
  const span = join(extents);
  const range = join(
    pictures.map((picture, i) => picture.range ?? rangeOf(frames[i].channels[0].values, span)),
  );
  const isColour = frames[0].channels.length === 3;
  const window = firstWindow({ sample: () => sampleOf(frames), span, isColour }, range, own);
  return {
    range,
    window,
    inverted,
    // A table belongs to its own window, which may have been turned down.
    ...(lut && (!own || window === own) && { lut }),
    ...(profile && { profile: new Uint8Array(profile) }),
    ...(fullScale && { fullScale }),
  };
}

function join(ranges: Range[]): Range {
  return ranges.reduce((all, own) => [Math.min(all[0], own[0]), Math.max(all[1], own[1])]);
}

function rangeOf(plane: NumericArray, [low, high]: Range): Range {
  if (plane.BYTES_PER_ELEMENT > 2) {
    // A flat image still needs a range with some width to be shown in.
    return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
  }
  const signed = plane instanceof Int8Array || plane instanceof Int16Array;
  return integerRange(8 * plane.BYTES_PER_ELEMENT, signed);
}

function notesOn({ profile, planes, pixelAspect = 1 }: Picture): string[] {
  const notes = profile ? [PROFILE_NOTE] : [];
  if (planes.length === 2) notes.push('Its first channel is shown green, and its second magenta.');
  if (planes.length > 3) {
    notes.push(
      `All ${planes.length} channels are fitted. The first three are shown as red, green and ` +
        'blue; an export as float TIFF holds them all.',
    );
  }
  const ratio = Math.max(pixelAspect, 1 / pixelAspect);
  if (pixelAspect > 0 && ratio > SQUARE_ENOUGH && ratio < Infinity) {
    const times = Number(ratio.toPrecision(3));
    const shape = pixelAspect > 1 ? 'tall as wide' : 'wide as tall';
    notes.push(
      `Its pixels are ${times === 2 ? 'twice' : `${times} times`} as ${shape}, but are shown ` +
        'square. Arrays, masks and exports keep the stored grid.',
    );
  }
  return notes;
}
