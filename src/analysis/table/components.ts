import { familyByName } from '../../fpca/families/index.ts';
import { identity, log } from '../../fpca/families/links.ts';
import { fitGrid } from '../../fpca/fit.ts';
import { predict } from '../../fpca/predict.ts';
import type { Fit } from '../../fpca/types.ts';
import type { FitContext } from '../fit-context.ts';
import { meansOf } from './margins.ts';
import type { FittedTable } from './types.ts';

/** What the plots show and what scores.csv (`u d`) and loadings.csv (`v`) hold. */
export type Components = Pick<Fit, 'u' | 'd' | 'v'>;

/** How far each fitted mean is moved towards the baseline. */
const SHRINKAGE = 0.05;

/**
 * The fit's own factors, or the bounded ones. A zero is fitted about as well by a predictor of -10
 * as of -400, so a few zeros can own the leading singular vectors while they explain next to nothing.
 * Bounded components decompose the predictor of means that are kept clear of 0, and of 1 for shares.
 */
export async function tableComponents(
  fitted: FittedTable,
  { signal }: FitContext = {},
): Promise<Components> {
  const { fit } = fitted.result;
  const { link } = familyByName(fit.family);
  if (fitted.settings.components !== 'bounded' || link === identity || fit.rank === 0) return fit;

  const { rows, columns, model, rank } = fit;
  const means = cappedMeans(fitted);
  const margins = meansOf({ rows, columns, values: means });
  const values = means.map((mean, cell) => {
    const level = link === log ? margins.rows[Math.floor(cell / columns)] / margins.overall : 1;
    return link.of((1 - SHRINKAGE) * mean + SHRINKAGE * level * margins.columns[cell % columns]);
  });
  const bounded = await fitGrid({ rows, columns, values }, { model, rank, signal, kind: 'table' });
  return bounded.rank === rank ? { u: bounded.u, d: bounded.d, v: bounded.v } : fit;
}

/** The means without offsets or trials. A prediction may not pass the largest mean that was fitted. */
function cappedMeans({ table, region, result }: FittedTable): Float64Array {
  const means = predict({ ...result.fit, offsets: undefined, trials: undefined });
  const isFitted = (cell: number): boolean =>
    !Number.isNaN(table.values[cell]) && region?.data[cell] !== 0;
  const largest = means.reduce(
    (most, mean, cell) => (mean > most && isFitted(cell) ? mean : most),
    0,
  );
  return means.map((mean) => Math.min(mean, largest));
}
