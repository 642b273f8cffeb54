import type { NumericArray } from '../../../fpca/types.ts';
import { pixelsWithin } from '../invalid.ts';
import type { Invalid } from '../picture.ts';
import type { SampleType } from '../samples.ts';
import type { Directory } from './directory.ts';

const LARGEST_FLOAT = 3.4028234663852886e38;

/** GDAL's nodata value, which is stored as text, as a sample of this type would hold it. */
export function readNoData(directory: Directory, { kind, bits }: SampleType): number | undefined {
  const text = directory.text('noData').trim();
  if (/^[+-]?nan$/i.test(text)) return NaN;
  const value = Number(text.replace(',', '.').replace(/inf(inity)?/i, 'Infinity'));
  if (!text || Number.isNaN(value)) return undefined;
  if (kind !== 'float' || bits === 64 || value === 0 || !Number.isFinite(value)) return value;
  if (bits === 32) return Math.fround(value) || value;
  const step = 2 ** (Math.floor(Math.log2(Math.abs(value))) - 10);
  return Math.round(value / step) * step;
}

export function findNoData(planes: NumericArray[], value: number): Invalid {
  // The largest float is often written with too few digits.
  const isExtreme = Math.abs(Math.abs(value) / LARGEST_FLOAT - 1) < 1e-4;
  const slack = isExtreme ? 1e-4 * LARGEST_FLOAT : 0;
  // In a colour image, one channel at 0 or 255 is still a colour.
  const among = planes.length <= 4 && planes[0] instanceof Uint8Array ? 'every' : 'some';
  return {
    pixels: pixelsWithin(planes, [value - slack, value + slack], among),
    reason: `holding the file’s nodata value, ${Number.isSafeInteger(value) ? value : Number(value.toPrecision(7))}`,
  };
}
