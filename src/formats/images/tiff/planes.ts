import type { NumericArray } from '../../../fpca/types.ts';
import { spanOf } from '../../bytes.ts';
import { damaged } from '../../refusals.ts';
import type { Pixels } from '../picture.ts';
import { arrayLike } from '../planes.ts';
import { createBlockDecoder } from './block.ts';
import type { Encoding } from './encoding.ts';

/**
 * Puts together some of a page's samples, given by their places in a pixel. A sparse file leaves
 * out blocks that are all `blank`.
 */
export async function readPlanes(
  file: Uint8Array,
  encoding: Encoding,
  wanted: number[],
  blank = 0,
): Promise<Pick<Pixels, 'planes' | 'lossy' | 'suspect'>> {
  const { directory, width, height, block, blockSamples, tiled } = encoding;
  const offsets = directory.numbers(
    tiled && directory.has('tileOffsets') ? 'tileOffsets' : 'stripOffsets',
  );
  const lengths = directory.numbers(
    tiled && directory.has('tileLengths') ? 'tileLengths' : 'stripLengths',
  );
  const across = Math.ceil(width / block.width);
  const perPlane = across * Math.ceil(height / block.height);
  if (offsets.length < (perPlane * encoding.samples) / blockSamples) {
    throw damaged('some of its strips or tiles are missing');
  }

  const decodeBlock = await createBlockDecoder(encoding);
  const planes: NumericArray[] = [];
  function blankLike(model: NumericArray): NumericArray {
    const plane = arrayLike(model, width * height);
    return offsets.includes(0) ? plane.fill(blank) : plane;
  }
  let lossy, suspect;
  for (const first of blockSamples === 1 ? wanted : [0]) {
    for (let place = 0; place < perPlane; place++) {
      const index = first * perPlane + place;
      if (offsets[index] === 0 && lengths[index] === 0) continue;
      const [x, y] = [(place % across) * block.width, Math.floor(place / across) * block.height];
      const [columns, rows] = [
        Math.min(block.width, width - x),
        Math.min(block.height, height - y),
      ];
      const packed = spanOf(file, offsets[index], lengths[index] ?? file.length - offsets[index]);
      const pixels = await decodeBlock(packed, rows);
      if (pixels.width < columns || pixels.height < rows || pixels.planes.length !== blockSamples) {
        throw damaged('a strip or tile has the wrong size');
      }
      lossy ||= pixels.lossy;
      suspect ||= pixels.suspect;
      wanted.forEach((sample, slot) => {
        const source = pixels.planes[sample - first];
        if (!source) return;
        const plane = (planes[slot] ??= blankLike(source));
        for (let row = 0, from = 0; row < rows; row++, from += pixels.width) {
          plane.set(source.subarray(from, from + columns), (y + row) * width + x);
        }
      });
    }
  }
  if (wanted.some((_, slot) => !planes[slot])) throw damaged('the pixel data are missing');
  return { planes, lossy, suspect };
}
