import type { WindowSizes } from '../analysis/scan/geometry.ts';
import type { Scan } from '../analysis/scan/scan.ts';
import { isModelled } from '../analysis/scan/window-error.ts';
import type { Image } from '../formats/image.ts';
import type { Mask } from '../region/mask.ts';
import { keep } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

/** Moves the two windows over a region, or over the whole image, on all threads. */
export async function scanImage(
  runner: Runner,
  { image, region, sizes }: { image: Image; region: Mask | null; sizes: WindowSizes },
  { signal, onProgress }: RunControl = {},
): Promise<Scan> {
  const start = performance.now();
  const plan = await runner.run('scan.plan', { image: keep(image), region, sizes }, { signal });
  const { geometry, bands } = plan;
  const grid = keep(plan.grid);
  const channels = image.channels.map((_, channel) => ({ grid, channel }));
  const backgrounds = await runner.map('scan.background', channels, { signal });
  const shared = { grid, backgrounds: keep(backgrounds), geometry };
  const inputs = bands.map((band) => ({ ...shared, ...band }));
  const parts = await runner.map('scan.band', inputs, { signal, onProgress });
  const errors = new Float32Array(bands[bands.length - 1].to);
  parts.forEach((part, i) => errors.set(part, bands[i].from));
  const ranking = await runner.run('scan.rank', { ...shared, errors }, { signal });
  const found = { region: plan.region, geometry, findings: ranking.findings };
  const findings = await runner.run(
    'scan.objects',
    { ...found, image: keep(image), isModelled: isModelled(backgrounds) },
    { signal },
  );
  return { ...ranking, ...found, findings, seconds: (performance.now() - start) / 1000 };
}
