import type { NumericArray } from '../../fpca/types.ts';
import { hasText } from '../bytes.ts';

/** Row-major planes of one type, to be written as a file. */
export interface Bitmap<Plane extends NumericArray = NumericArray> {
  width: number;
  height: number;
  planes: Plane[];
  /** An ICC profile. */
  profile?: Uint8Array;
}

/** The profile, if it describes colours of this kind. Readers reject any other. */
export function fittingProfile({ planes, profile }: Bitmap): Uint8Array | undefined {
  return profile && hasText(profile, 16, planes.length < 3 ? 'GRAY' : 'RGB ') ? profile : undefined;
}

/** Stores the planes pixel by pixel in `samples`, each pixel taking `stride` places. */
export function interleave<T extends NumericArray>(
  planes: NumericArray[],
  samples: T,
  stride = planes.length,
): T {
  planes.forEach((plane, first) => {
    for (let i = 0, to = first; i < plane.length; i++, to += stride) samples[to] = plane[i];
  });
  return samples;
}
