import { layOutPanes } from './four-panes.ts';
import { paintOriginal, paintResult, type ResultLook, type Scene } from './paint.ts';

export function drawFigure(input: Scene & { look: ResultLook }): Uint8Array {
  const { image, region, fits, look } = input;
  const original = paintOriginal(image, look);
  const inRegion = new ImageData(original.data.slice(), image.width);
  region?.data.forEach((inside, i) => (inRegion.data[4 * i + 3] *= inside));
  const { reconstruction, difference, automaticRange } = paintResult(input, look);
  const ranks = fits.map(({ rank }) => rank);
  const rank = new Set(ranks).size > 1 ? ranks.join(', ') : ranks[0];
  return layOutPanes(
    [
      ['Original', original],
      ['Region', inRegion],
      [`Reconstruction, rank ${rank}`, reconstruction],
      ['Absolute difference', difference],
    ],
    look.differenceRange ?? automaticRange,
  );
}
