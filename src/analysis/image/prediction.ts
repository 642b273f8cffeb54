import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Mask } from '../../region/mask.ts';
import { isLarge } from '../report/arrays.ts';
import { fittedRegion } from './fitted-region.ts';
import { channelModels } from './channel-factors.ts';
import { predictChannel } from './predict-channel.ts';
import type { FittedImage } from './types.ts';

/** An image beside its predicted values: what the exported pictures are made from. */
export interface Prediction {
  image: Image;
  /** The pixels that were fitted. */
  region: Mask;
  /** One plane for each channel; NaN in a row or column that holds no pixel of the region. */
  fitted: (Float32Array | Float64Array)[];
}

export function predictImage({ image, region, result }: FittedImage): Prediction {
  if (result.preview) {
    throw new InputError('This result is only a preview. Export it once the fit is done.');
  }
  const pixels = image.width * image.height;
  const Plane = isLarge(pixels * image.channels.length) ? Float32Array : Float64Array;
  const fitted = channelModels(result).map((model) => predictChannel(new Plane(pixels), model));
  return { image, region: fittedRegion(image, region), fitted };
}
