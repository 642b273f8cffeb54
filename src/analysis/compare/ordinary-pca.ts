import { predictInto } from '../../fpca/predict.ts';
import type { Fit } from '../../fpca/types.ts';
import { boundsOf } from '../../region/mask.ts';
import { rasterise, rectangle } from '../../region/shapes.ts';
import type { FitContext } from '../fit-context.ts';
import { type ChannelProblem, fitChannel } from '../image/fit-channel.ts';
import { fittedRegion } from '../image/fitted-region.ts';

export interface OrdinaryPca {
  fit: Fit;
  /** Over the region's pixels only, like the flexible fit's. */
  rmse: number;
}

/** Least-squares PCA of the rectangle that bounds the region, at the rank in `settings`. */
export async function fitOrdinaryPca(
  problem: ChannelProblem,
  context?: FitContext,
): Promise<OrdinaryPca> {
  const { image, channel } = problem;
  const region = fittedRegion(image, problem.region);
  const bounds = rasterise(rectangle(boundsOf(region)), image);
  const settings = { rank: problem.settings.rank, model: problem.settings.model };
  const { fits: fit } = await fitChannel({ image, region: bounds, settings, channel }, context);

  const fitted = new Float32Array(region.data.length);
  predictInto(fitted, fit);
  const { values } = image.channels[channel];
  let [squares, count] = [0, 0];
  for (let i = 0; i < fitted.length; i++) {
    if (!region.data[i]) continue;
    squares += (values[i] - fitted[i]) ** 2;
    count++;
  }
  return { fit, rmse: Math.sqrt(squares / count) };
}
