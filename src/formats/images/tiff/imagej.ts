import { hasText } from '../../bytes.ts';
import type { FrameAxis } from '../../image.ts';
import type { Picture } from '../picture.ts';
import { rescale, rescaleRange } from '../rescale.ts';
import { integerRange } from '../samples.ts';
import { type Directory, readColourMap } from './directory.ts';
import type { Encoding } from './encoding.ts';

/** The numbers among the lines of `name=value` in the first page's description. */
export type ImageJFields = Partial<Record<string, number>>;

type Values = Pick<Picture, 'planes' | 'range' | 'window' | 'lut' | 'notes'>;

const STRAIGHT_LINE = 0;
const LUT_NOTE = 'ImageJ’s look-up table is for display only: the stored values are fitted.';
const CURVE_NOTE = 'ImageJ’s calibration is a curve, and is not applied: values are as stored.';

/** Undefined unless ImageJ wrote the file. */
export function readImageJFields(first: Directory): ImageJFields | undefined {
  if (!hasText(first.bytes('description'), 0, 'ImageJ=')) return undefined;
  const lines = [...first.text('description').matchAll(/^(\w+)=(.+)$/gm)];
  return Object.fromEntries(
    lines.map(([, name, value]) => [name, Number(value)]).filter(([, n]) => Number.isFinite(n)),
  );
}

/** A hyperstack's axes, if they account for its frames. */
export function imageJAxes(fields: ImageJFields, frameCount: number): FrameAxis[] | undefined {
  const { channels = 1, slices = 1, frames = 1 } = fields;
  if (frameCount === 1 || channels * slices * frames !== frameCount) return undefined;
  const axes: FrameAxis[] = [
    { name: 'channel', length: channels },
    { name: 'slice', length: slices },
    { name: 'time', length: frames },
  ];
  return axes.filter(({ length }) => length > 1);
}

/** Adds the display range, and for one channel the look-up table and the calibration. */
export function asImageJ(stored: Values, fields: ImageJFields, encoding: Encoding): Values {
  const { directory, type } = encoding;
  const { min, max, cf, c0 = 0, c1 = 1 } = fields;
  const own = min === undefined || max === undefined ? undefined : ([min, max] as [number, number]);
  if (stored.planes.length > 1) return { ...stored, window: own };

  const lut = directory.has('colourMap') ? readLut(directory) : undefined;
  const window = own ?? (lut && type.bits === 8 ? [0, 255] : undefined);
  const notes = lut ? [LUT_NOTE] : [];
  const isCalibrated = cf !== undefined && type.kind === 'unsigned' && type.bits <= 16;
  if (!isCalibrated) return { ...stored, window, lut, notes };
  if (cf !== STRAIGHT_LINE || c1 === 0) {
    return { ...stored, window, lut, notes: [...notes, CURVE_NOTE] };
  }
  // This is also how ImageJ stores signed 16-bit values.
  const scale = { slope: c1, intercept: c0 };
  return {
    ...rescale({ planes: stored.planes, range: integerRange(type.bits, false) }, scale),
    window: window && rescaleRange(window, scale),
    lut,
    notes: [...notes, `ImageJ’s calibration was applied: ${c0} + ${c1} × the stored value.`],
  };
}

/** Undefined for plain grey. */
function readLut(directory: Directory): Uint8Array | undefined {
  const colours = readColourMap(directory);
  const lut = new Uint8Array(3 * colours[0].length).map((_, i) => colours[i % 3][(i / 3) | 0]);
  return lut.every((level, i) => level === Math.floor(i / 3)) ? undefined : lut;
}
