import type { NumericArray } from '../../../fpca/types.ts';
import { pixelsWithin } from '../invalid.ts';
import type { Picture } from '../picture.ts';
import { extent, toAlpha } from '../planes.ts';
import type { Directory } from './directory.ts';
import { type Encoding, PHOTOMETRIC, photometricOf, topOf } from './encoding.ts';

const [PREMULTIPLIED, STRAIGHT] = [1, 2];
const ALPHA_NOTE =
  'The channel that is marked as alpha is not fitted. If it holds data, save the file as grey ' +
  'bands (in tifffile, photometric="minisblack").';
const DATA_NOTE =
  'The fourth channel is marked as alpha but is never opaque, so it is read as data.';

/** The place of alpha among the samples that follow the colours, or -1. */
export function alphaPlace(directory: Directory): number {
  if (directory.has('extraSamples')) {
    return directory
      .numbers('extraSamples')
      .findIndex((own) => [PREMULTIPLIED, STRAIGHT].includes(own));
  }
  const isRgb = photometricOf(directory) === PHOTOMETRIC.rgb;
  return isRgb && directory.number('samplesPerPixel', 1) === 4 ? 0 : -1;
}

/** Joins a page's channels with the one that is marked as alpha. */
export function withAlpha(
  planes: NumericArray[],
  opacity: NumericArray,
  encoding: Encoding,
): Pick<Picture, 'planes' | 'alpha' | 'invalid' | 'notes'> {
  const { directory, type, photometric } = encoding;
  const [lowest, highest] = extent([opacity]);
  const opaque = type.kind === 'float' ? Math.max(1, highest) : topOf(encoding);
  const alpha = toAlpha(opacity, opaque);
  if (directory.numbers('extraSamples')[alphaPlace(directory)] === PREMULTIPLIED) {
    const top = type.kind === 'float' ? undefined : opaque;
    const isIndexed = photometric === PHOTOMETRIC.palette;
    return {
      planes: isIndexed ? planes : planes.map((own) => divide(own, opacity, opaque, top)),
      alpha,
    };
  }
  const reachesOpaque = (type.kind === 'float' ? [1, 255] : [opaque]).includes(highest);
  if (!reachesOpaque && photometric === PHOTOMETRIC.rgb && marksAnyFourth(directory)) {
    return { planes: planes.toSpliced(3 + alphaPlace(directory), 0, opacity), notes: [DATA_NOTE] };
  }
  const invalid = { pixels: pixelsWithin([alpha], [0, 0]), reason: 'an alpha of 0' };
  return { planes, alpha, invalid, notes: lowest < opaque ? [ALPHA_NOTE] : [] };
}

/** tifffile and GDAL mark any four channels as RGBA unless they are told otherwise. */
function marksAnyFourth(directory: Directory): boolean {
  return (
    !directory.has('extraSamples') ||
    directory.has('geoKeys') ||
    directory.text('software').startsWith('tifffile') ||
    directory.text('description').startsWith('{"shape"')
  );
}

/** Undoes premultiplication. Whole numbers are rounded, and end at `top`. */
function divide(
  plane: NumericArray,
  opacity: NumericArray,
  opaque: number,
  top?: number,
): NumericArray {
  return plane.map((value, i) => {
    const colour = opacity[i] > 0 ? (value * opaque) / opacity[i] : value;
    return top === undefined ? colour : Math.min(top, Math.round(colour));
  });
}
