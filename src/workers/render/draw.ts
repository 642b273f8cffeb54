import { transfer } from 'comlink';
import { sampleFactors, sampleImage, sampleMask, samplingOf } from '../../analysis/sampling.ts';
import type { Image } from '../../formats/image.ts';
import { wholeBox } from '../../region/geometry.ts';
import { paintOriginal, paintResult, type ResultLook, type Scene, type Tones } from './paint.ts';
import { createRaster, type Raster } from './raster.ts';

interface Budget {
  /** Draws about this many pixels in place of them all. */
  pixels?: number;
}

export interface DrawnResult {
  reconstruction: Raster;
  difference: Raster;
  automaticRange: number;
}

export async function drawOriginal(
  input: { image: Image; tones: Tones } & Budget,
): Promise<Raster> {
  const { image, tones, pixels } = input;
  const drawn = pixels ? sampleImage(image, samplingOf(image, pixels)) : image;
  const raster = await createRaster(paintOriginal(drawn, tones), wholeBox(image));
  return transfer(raster, raster.levels);
}

function reduce({ image, region, fits }: Scene, pixels: number): Scene {
  const sampling = samplingOf(image, pixels);
  return {
    image: sampleImage(image, sampling),
    region: region && sampleMask(region, sampling),
    fits: fits.map((fit) => sampleFactors(fit, sampling)),
  };
}

export async function drawResult(
  input: Scene & Budget & { look: ResultLook },
): Promise<DrawnResult> {
  const painted = paintResult(input.pixels ? reduce(input, input.pixels) : input, input.look);
  const reconstruction = await createRaster(painted.reconstruction, wholeBox(input.image));
  const difference = await createRaster(painted.difference, wholeBox(input.image));
  const levels = [...reconstruction.levels, ...difference.levels];
  return transfer({ reconstruction, difference, automaticRange: painted.automaticRange }, levels);
}
