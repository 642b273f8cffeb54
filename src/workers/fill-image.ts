import type { Subject } from '../analysis/fill/crop.ts';
import type { Patch } from '../analysis/fill/patch.ts';
import type { Fill } from '../analysis/fill/report.ts';
import { channelFactors } from '../analysis/image/channel-factors.ts';
import type { Image } from '../formats/image.ts';
import type { Settings } from '../fpca/types.ts';
import { fitImage } from './fit-image.ts';
import { keep } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

/** Fills each hole of a subject, on all threads. */
export async function fillImage(
  runner: Runner,
  image: Image,
  subject: Subject,
  options: RunControl = {},
): Promise<Fill> {
  const { signal } = options;
  const crop = await runner.run('fill.crop', { image: keep(image), subject }, { signal });
  const shared = { crop: keep(crop) };
  const holes = await runner.run('fill.findHoles', shared, { signal });
  const filled = await runner.map(
    'fill.fillHole',
    holes.map((hole) => ({ ...shared, hole })),
    options,
  );
  return runner.run('fill.assembleFill', { ...shared, holes: filled }, { signal });
}

/** The paper's prediction: the model fitted to the subject's surroundings, with nothing added. */
export async function modelSubject(
  runner: Runner,
  { image, subject, settings }: { image: Image; subject: Subject; settings: Settings },
  options: RunControl = {},
): Promise<{ patch: Patch; ranks: number[] }> {
  const { signal } = options;
  const crop = await runner.run('fill.crop', { image: keep(image), subject }, { signal });
  const result = await fitImage(
    runner,
    { image: crop.image, region: crop.known, settings },
    options,
  );
  const fits = channelFactors(result);
  const patch = await runner.run('fill.assembleModel', { crop, fits }, { signal });
  return { patch, ranks: result.channels.map(({ fit }) => fit.rank) };
}
