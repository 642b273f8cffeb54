import { transfer } from 'comlink';
import { differenceOf, findObject } from '../analysis/fill/object.ts';
import type { Patch } from '../analysis/fill/patch.ts';
import { automaticDifferenceRange } from '../analysis/image/layers.ts';
import { scoreMap, topScore, type Scan } from '../analysis/scan/scan.ts';
import { wholeBox, type Size } from '../region/geometry.ts';
import { boundsOf, countPixels, type Mask } from '../region/mask.ts';
import { layOutPanes } from './figure.ts';
import { bitmapsOf, createMipmap, cropPixels, type Mipmap } from './mipmap.ts';
import { paintOriginal, type ColourScale } from './paint.ts';
import { colourOf, DIFFERENCE_PALETTE, pixelWords } from './palettes.ts';

export interface DrawnPatch {
  known: Mipmap;
  prediction: Mipmap;
  difference: Mipmap;
  /** The difference at the top of the colour bar. */
  range: number;
}

export interface DrawnObject {
  /** The object on transparency, from 0, 0. */
  cutOut: Mipmap;
  pixels: number;
  threshold: number;
  largest: number;
}

function paintMasked({ image }: Patch, mask: Mask, scale: ColourScale): ImageData {
  return paintOriginal({ ...image, alpha: mask.data.map((bit) => 255 * bit) }, scale);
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
  scale: ColourScale;
  /** Null for the automatic range of the difference. */
  range: number | null;
}

function paintPatch(
  input: PatchLook,
): Record<'known' | 'prediction' | 'difference', ImageData> & { range: number } {
  const { patch, scale } = input;
  const { image, missing, fitted } = patch;
  const gaps = differenceOf(patch);
  const judged = {
    ...missing,
    data: missing.data.map((bit, i) => (Number.isFinite(gaps[i]) ? bit : 0)),
  };
  const range = input.range ?? automaticDifferenceRange({ image, region: judged, fitted });
  const channels = image.channels.map(({ name }, c) => ({ name, values: fitted[c] }));
  return {
    known: paintMasked(patch, patch.known, scale),
    prediction: paintOriginal({ ...image, channels }, scale),
    difference: paintUpTo(gaps, image, range),
    range,
  };
}

/** The panes of the “Fill in” view, cut to the outer window. */
export function drawPatchFigure(input: PatchLook): Uint8Array {
  const { known, prediction, difference, range } = paintPatch(input);
  return layOutPanes(
    [
      ['Original', paintOriginal(input.patch.image, input.scale)],
      ['Surroundings', known],
      ['Prediction', prediction],
      ['Absolute difference', difference],
    ],
    range,
    input.patch.image.profile,
  );
}

export async function drawPatch(input: PatchLook): Promise<DrawnPatch> {
  const { range, ...painted } = paintPatch(input);
  const [known, prediction, difference] = await Promise.all(
    [painted.known, painted.prediction, painted.difference].map((pixels) =>
      createMipmap(pixels, input.patch.box),
    ),
  );
  const levels = bitmapsOf(known, prediction, difference);
  return transfer({ known, prediction, difference, range }, levels);
}

export async function drawObject(input: {
  patch: Patch;
  scale: ColourScale;
  threshold: number | null;
}): Promise<DrawnObject> {
  const { patch, scale } = input;
  const { mask, threshold, largest } = findObject(patch, input.threshold);
  const bounds = boundsOf(patch.missing);
  const cutOut = await createMipmap(
    cropPixels(paintMasked(patch, mask, scale), bounds),
    wholeBox(bounds),
  );
  const pixels = (countPixels(mask) * patch.box.width * patch.box.height) / mask.data.length;
  return transfer({ cutOut, pixels, threshold, largest }, bitmapsOf(cutOut));
}

export async function drawScores({ scan }: { scan: Scan }): Promise<Mipmap> {
  const pixels = paintUpTo(scoreMap(scan), scan.region, topScore(scan));
  const mipmap = await createMipmap(pixels, wholeBox(scan.region));
  return transfer(mipmap, bitmapsOf(mipmap));
}
