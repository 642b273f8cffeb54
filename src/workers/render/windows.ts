import { transfer } from 'comlink';
import { differenceOf, findObject } from '../../analysis/fill/object.ts';
import type { Patch } from '../../analysis/fill/patch.ts';
import { automaticDifferenceRange } from '../../analysis/image/layers.ts';
import { scoreMap, topScore, type Scan } from '../../analysis/scan/scan.ts';
import { wholeBox, type Size } from '../../region/geometry.ts';
import { boundsOf, countPixels, type Mask } from '../../region/mask.ts';
import { layOutPanes } from './four-panes.ts';
import { paintOriginal, type Tones } from './paint.ts';
import { colourOf, DIFFERENCE_PALETTE, pixelWords } from './palettes.ts';
import { createRaster, type Raster } from './raster.ts';

export interface DrawnPatch {
  known: Raster;
  prediction: Raster;
  difference: Raster;
  /** The difference at the top of the colour bar. */
  range: number;
}

export interface DrawnObject {
  /** The object on transparency, from 0, 0. */
  picture: Raster;
  pixels: number;
  threshold: number;
  largest: number;
}

function paintMasked({ image }: Patch, mask: Mask, tones: Tones): ImageData {
  return paintOriginal({ ...image, alpha: mask.data.map((bit) => 255 * bit) }, tones);
}

function paintUpTo(values: Float32Array, { width, height }: Size, top: number): ImageData {
  const pixels = new ImageData(width, height);
  const words = pixelWords(pixels);
  for (let i = 0; i < words.length; i++) {
    if (Number.isFinite(values[i])) words[i] = colourOf(DIFFERENCE_PALETTE, values[i] / top);
  }
  return pixels;
}

interface PatchLook {
  patch: Patch;
  tones: Tones;
  /** Null for the automatic range of the difference. */
  range: number | null;
}

function paintPatch(
  input: PatchLook,
): Record<'known' | 'prediction' | 'difference', ImageData> & { range: number } {
  const { patch, tones } = input;
  const { image, missing, fitted } = patch;
  const gaps = differenceOf(patch);
  const judged = {
    ...missing,
    data: missing.data.map((bit, i) => (Number.isFinite(gaps[i]) ? bit : 0)),
  };
  const range = input.range ?? automaticDifferenceRange({ image, region: judged, fitted });
  const channels = image.channels.map(({ name }, c) => ({ name, values: fitted[c] }));
  return {
    known: paintMasked(patch, patch.known, tones),
    prediction: paintOriginal({ ...image, channels }, tones),
    difference: paintUpTo(gaps, image, range),
    range,
  };
}

/** The panes of the Fill view, cut to the outer window. */
export function drawPatchFigure(input: PatchLook): Uint8Array {
  const { known, prediction, difference, range } = paintPatch(input);
  return layOutPanes(
    [
      ['Original', paintOriginal(input.patch.image, input.tones)],
      ['Surroundings', known],
      ['Prediction', prediction],
      ['Absolute difference', difference],
    ],
    range,
  );
}

export async function drawPatch(input: PatchLook): Promise<DrawnPatch> {
  const { range, ...painted } = paintPatch(input);
  const [known, prediction, difference] = await Promise.all(
    [painted.known, painted.prediction, painted.difference].map((pixels) =>
      createRaster(pixels, input.patch.box),
    ),
  );
  const levels = [known, prediction, difference].flatMap((raster) => raster.levels);
  return transfer({ known, prediction, difference, range }, levels);
}

export async function drawObject(input: {
  patch: Patch;
  tones: Tones;
  threshold: number | null;
}): Promise<DrawnObject> {
  const { patch, tones } = input;
  const { mask, threshold, largest } = findObject(patch, input.threshold);
  const { x, y, width, height } = boundsOf(patch.missing);
  const whole = await createImageBitmap(paintMasked(patch, mask, tones), x, y, width, height);
  const picture = { x: 0, y: 0, width, height, levels: [whole] };
  const pixels = (countPixels(mask) * patch.box.width * patch.box.height) / mask.data.length;
  return transfer({ picture, pixels, threshold, largest }, picture.levels);
}

export async function drawScores({ scan }: { scan: Scan }): Promise<Raster> {
  const pixels = paintUpTo(scoreMap(scan), scan.region, topScore(scan));
  const raster = await createRaster(pixels, wholeBox(scan.region));
  return transfer(raster, raster.levels);
}
