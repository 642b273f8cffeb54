import { writeCutOut, type CutOutOptions } from '../../analysis/image/cut-out.ts';
import { correctObject, type Correction } from '../../analysis/select/object/correct.ts';
import type { Selected } from '../../analysis/select/selected.ts';
import { select, type Selection } from '../../analysis/select/selection.ts';
import type { Image } from '../../formats/image.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions, runsOf } from '../../region/named-regions.ts';
import { handOver } from '../job.ts';

export function find(input: { image: Image; selection: Selection }): Promise<Selected> {
  return select(input.image, input.selection);
}

/** Takes and gives the object as runs, which are quick to send. */
export function correct({
  image,
  runs,
  ...correction
}: { image: Image; runs: Uint32Array } & Omit<Correction, 'object'>): Uint32Array {
  return runsOf(correctObject(image, { ...correction, object: maskOfRegions([{ runs }], image) }));
}

export async function cutOut(input: {
  image: Image;
  mask: Mask;
  options: CutOutOptions;
}): Promise<Uint8Array> {
  return handOver(await writeCutOut(input.image, input.mask, input.options));
}
