import type { NumericArray } from '../../fpca/types.ts';
import type { Channel, Image } from '../image.ts';
import { percentileWindow } from './display-window.ts';
import type { Picture } from './picture.ts';
import { allEqual, extent, lookUp } from './planes.ts';

/** Applies the rules that all formats share to an upright picture. */
export function toImage(picture: Picture, frame: number): Image {
  const { width, height, alpha, format, inverted = false, frameCount = 1, notes = [] } = picture;
  const channels = channelsOf(picture);
  const planes = channels.map(({ values }) => values);
  const range = picture.range ?? rangeOf(planes);
  const isByte = range[0] === 0 && range[1] === 255;
  const window = picture.window ?? (isByte ? range : percentileWindow(planes, range));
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

export function channelsOf({ planes, palette }: Picture): Channel[] {
  const [red, green, blue] = palette?.map((table) => lookUp(planes[0], table)) ?? planes;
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
  if (plane instanceof Float32Array || plane instanceof Float64Array) {
    const [low, high] = extent(planes);
    // A flat image still needs a range with some width to be shown in.
    return low < high ? [low, high] : [Math.min(low, 0), Math.max(high, 1)];
  }
  const levels = 2 ** (8 * plane.BYTES_PER_ELEMENT);
  const signed = [Int8Array, Int16Array, Int32Array].some((type) => plane instanceof type);
  return signed ? [-levels / 2, levels / 2 - 1] : [0, levels - 1];
}
