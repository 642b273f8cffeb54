import type { NumericArray } from '../../fpca/types.ts';
import type { Picture } from './picture.ts';
import { wholeNumberArray } from './samples.ts';

type Values = Pick<Picture, 'planes' | 'range'>;

/** The straight line from stored values to a file's own units. */
export interface Scale {
  slope: number;
  intercept: number;
}

/** Whole numbers stay whole where their `range` is known. */
export function rescale(stored: Values, scale: Scale): Values {
  const { slope, intercept } = scale;
  if (slope === 1 && intercept === 0) return stored;
  const range = stored.range && rescaleRange(stored.range, scale);
  const planes = stored.planes.map((plane) => {
    const values: NumericArray =
      range && Number.isInteger(slope) && Number.isInteger(intercept)
        ? wholeNumberArray(range, plane.length)
        : new Float64Array(plane.length);
    for (let i = 0; i < values.length; i++) values[i] = plane[i] * slope + intercept;
    return values;
  });
  return { planes, range };
}

export function rescaleRange(
  range: [number, number],
  { slope, intercept }: Scale,
): [number, number] {
  const [first, second] = range.map((end) => end * slope + intercept);
  return slope < 0 ? [second, first] : [first, second];
}
