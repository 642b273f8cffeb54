import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import { countPixels } from '../../region/mask.ts';
import { fittedRegion } from './fitted-region.ts';
import type { ImageProblem } from './types.ts';

/** Enough to know the axes to a fraction of a degree. */
const SAMPLED_PIXELS = 50_000;

/** The principal axes of the region's colours, strongest first. Each one's largest weight is positive. */
export function principalColours({ image, region, settings }: ImageProblem): number[][] {
  if ((settings.family ?? 'normal') !== 'normal') {
    throw new InputError(
      `Principal colours are mixtures of channels, which the ${settings.family} family cannot take. ` +
        'Use the normal family, or one rank for all channels.',
    );
  }
  const fitted = fittedRegion(image, region);
  const stride = Math.ceil(countPixels(fitted) / SAMPLED_PIXELS);
  const colours: number[][] = [];
  for (let pixel = 0, seen = 0; pixel < fitted.data.length; pixel++) {
    if (fitted.data[pixel] && seen++ % stride === 0) {
      colours.push(image.channels.map(({ values }) => values[pixel]));
    }
  }
  const centred = new Matrix(colours).center('column');
  centred.div(Math.max(centred.max(), -centred.min()) || 1);
  const scatter = centred.transpose().mmul(centred);
  const { eigenvectorMatrix } = new EigenvalueDecomposition(scatter, { assumeSymmetric: true });
  const ascending = eigenvectorMatrix.transpose().to2DArray();
  return ascending.toReversed().map((axis) => {
    const sign = Math.max(...axis) < -Math.min(...axis) ? -1 : 1;
    return axis.map((weight) => sign * weight);
  });
}

export function mixChannels({ channels }: Image, weights: number[]): Float32Array | Float64Array {
  const [{ values: first }] = channels;
  const mixed = new (first.BYTES_PER_ELEMENT === 1 ? Float32Array : Float64Array)(first.length);
  channels.forEach(({ values }, channel) => {
    const weight = weights[channel];
    for (let pixel = 0; pixel < mixed.length; pixel++) mixed[pixel] += weight * values[pixel];
  });
  return mixed;
}
