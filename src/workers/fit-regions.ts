import { poolFits } from '../analysis/image/pool-fits.ts';
import type { ImageFit, ImageProblem, RegionFit } from '../analysis/image/types.ts';
import { list, quote } from '../formats/wording.ts';
import { InputError, isInputError } from '../fpca/errors.ts';
import { divide } from '../region/divide.ts';
import { maskOfRegions, pixelsIn, type NamedRegion } from '../region/named-regions.ts';
import { fitImage, type FitImageOptions } from './fit-image.ts';
import type { Runner } from './runner.ts';

export interface RegionsProblem extends ImageProblem {
  /** The named parts of `region`. */
  regions?: NamedRegion[];
}

/** Fits an image's regions as one or, if the settings say so, each alone. */
export async function fitRegions(
  runner: Runner,
  { regions = [], ...problem }: RegionsProblem,
  options: FitImageOptions = {},
): Promise<ImageFit> {
  const { image, settings } = problem;
  if (settings.regions !== 'apart' || regions.length < 2) {
    // The factors of one region are no start for the fit of all.
    const previous = options.previous?.parts ? undefined : options.previous;
    return fitImage(runner, problem, { ...options, previous });
  }
  const { signal, onProgress } = options;
  const total = regions.reduce((sum, { runs }) => sum + pixelsIn(runs), 0);
  const parts: RegionFit[] = [];
  let done = 0;
  for (const [index, { name, runs }] of divide(regions, image).entries()) {
    const pixels = pixelsIn(runs);
    if (pixels === 0) continue;
    const region = maskOfRegions([{ runs }], image);
    try {
      const fit = await fitImage(
        runner,
        { image, region, settings },
        {
          signal,
          onProgress: (progress) =>
            onProgress?.({ ...progress, fraction: (done + pixels * progress.fraction) / total }),
        },
      );
      parts.push({ ...fit, index, runs });
    } catch (error) {
      throw isInputError(error) ? new InputError(`In ${quote(name)}: ${error.message}`) : error;
    }
    done += pixels;
  }
  return { ...poolFits(parts), warnings: warningsOf(parts, regions) };
}

/** Each warning once, with the regions that raise it. */
function warningsOf(parts: RegionFit[], regions: NamedRegion[]): string[] {
  const raisers = new Map<string, string[]>();
  for (const { index, warnings } of parts) {
    const name = quote(regions[index].name);
    for (const warning of warnings)
      if (!raisers.get(warning)?.push(name)) raisers.set(warning, [name]);
  }
  return [...raisers].map(([warning, names]) => `In ${list(names)}: ${warning}`);
}
