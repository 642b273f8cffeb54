import type { NumericArray } from '../../fpca/types.ts';
import type { Channel, Image } from '../image.ts';
import { firstWindow } from './display-window.ts';
import type { Picture } from './picture.ts';
import { allEqual, coloursOf, extent } from './planes.ts';
import { integerRange } from './samples.ts';

/** Applies the rules that all formats share to an upright picture. */
export function toImage(picture: Picture, frame: number): Image {
  const { width, height, alpha, format, inverted = false, frameCount = 1, notes = [] } = picture;
  const channels = channelsOf(picture);
  const planes = channels.map(({ values }) => values);
  const range = picture.range ?? rangeOf(planes);
  const window = firstWindow(planes, range, picture.window);
  return {
    width,
    height,
    channels,
    ...(alpha && { alpha }),
    range,
    window,
    inverted,
    format,
    frame,
    frameCount,
    notes,
  };
}

export function channelsOf(picture: Picture): Channel[] {
  const [red, green, blue] = coloursOf(picture);
  if (!green || (allEqual(red, green) && allEqual(red, blue))) {
    return [{ name: 'grey', values: red }];
  }
  return [
    { name: 'red', values: red },
    { name: 'green', values: green },
    { name: 'blue', values: blue },
  ];
}

function rangeOf(planes: NumericArray[]): [number, number] {
  const [plane] = planes;
  if (plane.BYTES_PER_ELEMENT > 2) {
    const [low, high] = extent(planes);
    // A flat image still needs a range with some width to be shown in.
    return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
  }
  const signed = plane instanceof Int8Array || plane instanceof Int16Array;
  return integerRange(8 * plane.BYTES_PER_ELEMENT, signed);
}
