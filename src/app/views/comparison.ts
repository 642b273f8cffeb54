import { create } from 'zustand';
import type { OrdinaryPca } from '../../analysis/compare/ordinary-pca.ts';
import { pool } from '../../workers/browser-pool.ts';
import { keep } from '../../workers/keep.ts';
import type { DrawnResult } from '../../workers/render/draw.ts';
import type { ResultLook } from '../../workers/render/paint.ts';
import { closeRaster } from '../../workers/render/raster.ts';
import type { Result, Source } from '../store/document.ts';

interface Comparison {
  /** Ordinary PCA of each channel, at the rank of the flexible fit. */
  ordinary: OrdinaryPca[] | null;
  drawn: DrawnResult | null;
}

export const useComparison = create<Comparison>(() => ({ ordinary: null, drawn: null }));

function discard(drawn: DrawnResult | null): void {
  closeRaster(drawn?.reconstruction);
  closeRaster(drawn?.difference);
}

export function clearComparison(): void {
  discard(useComparison.getState().drawn);
  useComparison.setState({ ordinary: null, drawn: null });
}

export async function fitComparison(
  { image }: Source,
  { channels, region, settings }: Result,
  signal: AbortSignal,
): Promise<void> {
  const inputs = channels.map(({ fit }, channel) => ({
    image: keep(image),
    region: region && keep(region),
    settings: { ...settings, rank: fit.rank },
    channel,
  }));
  useComparison.setState({ ordinary: await pool.map('app.fitOrdinaryPca', inputs, { signal }) });
}

export async function drawComparison(
  { image }: Source,
  { region }: Result,
  look: ResultLook,
  signal: AbortSignal,
): Promise<void> {
  const fits = useComparison.getState().ordinary?.map(({ fit }) => fit);
  if (!fits || signal.aborted) return;
  const input = { image: keep(image), region: region && keep(region), fits, look };
  const drawn = await pool.run('app.drawResult', input, { urgent: true });
  if (signal.aborted) return discard(drawn);
  discard(useComparison.getState().drawn);
  useComparison.setState({ drawn });
}
