import type { Image } from '../../formats/image.ts';
import { clamp, clipBox, padBox, wholeBox } from '../../region/geometry.ts';
import { boundsOf, cropMask, type Mask } from '../../region/mask.ts';
import { pick, spread } from '../sampling.ts';
import { blur } from '../select/resample.ts';
import { writeLayer } from './write-layer.ts';
import type { LayerOptions } from './types.ts';

export interface CutOutOptions extends Pick<LayerOptions, 'window' | 'values'> {
  /** To the region's bounds. */
  crop?: boolean;
}

/** So that a line one pixel wide still shows. */
const LEAST_OPACITY = 40;

/**
 * A PNG of a region on transparency, with a smooth edge. It shows `planes`, by default the image's
 * own values.
 */
export function writeCutOut(
  image: Image,
  region: Mask,
  { crop, ...look }: CutOutOptions,
  planes: ArrayLike<number>[] = image.channels.map(({ values }) => values),
): Promise<Uint8Array> {
  const box = crop ? boundsOf(region) : wholeBox(image);
  const kept = {
    rows: spread(box.height, box.height, box.y),
    columns: spread(box.width, box.width, box.x),
  };
  const { width, height } = box;
  const alpha = pick(Uint8Array, opacityOf(region, image.alpha), image.width, kept);
  const fitted = planes.map((plane) => pick(Float32Array, plane, image.width, kept));
  // Nothing outside the region is written, so the channels only say how deep the values are.
  return writeLayer(
    { image: { ...image, width, height, alpha }, region: cropMask(region, box), fitted },
    { ...look, layer: 'reconstruction', format: 'png', cutOut: true },
  );
}

/** Fades inwards, since the pixels outside hold the background's colour. */
function opacityOf(region: Mask, own?: Uint8Array): Uint8Array {
  const box = clipBox(padBox(boundsOf(region), 2), region);
  const { width, height, data } = cropMask(region, box);
  const { values } = blur(blur({ width, height, values: new Float32Array(data) }, 1), 1);
  const opacity = new Uint8Array(region.data.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0, at = (box.y + y) * region.width + box.x; x < width; x++, i++, at++) {
      const edge = clamp(255 * (2 * values[i] - 0.75), LEAST_OPACITY, 255);
      opacity[at] = Math.ceil((data[i] * edge * (own?.[at] ?? 255)) / 255);
    }
  }
  return opacity;
}
