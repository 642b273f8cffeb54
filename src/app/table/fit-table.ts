import type { ImageFit } from '../../analysis/image/types.ts';
import type { FittedTable } from '../../analysis/table/types.ts';
import { pool } from '../../workers/browser-pool.ts';
import { keep, type Keepable } from '../../workers/keep.ts';
import type { FitRequest } from '../fit/request.ts';
import type { Result } from '../store/document.ts';
import type { TableSource } from './source.ts';

/** Fits a table, and gives the result the form of a one-channel image's. */
export async function fitTable(request: FitRequest<TableSource>): Promise<ImageFit> {
  const { source, region, settings, signal, onProgress } = request;
  const { fit, fitSeconds, warnings } = await pool.run(
    'table.fitTable',
    { table: keep(source.table), region, settings },
    { signal, onProgress, split: true },
  );
  const numbersStored = fit.degreesOfFreedom;
  const channels = [{ name: 'grey' as const, fit, psnr: NaN, numbersStored }];
  return { settings, channels, pixels: fit.cells, fitSeconds, warnings };
}

/** The input of the jobs that work on a finished fit. */
export function fittedTable({ table }: TableSource, result: Result): Keepable<FittedTable> {
  const { region, settings, channels, fitSeconds, warnings } = result;
  return {
    table: keep(table),
    region,
    settings,
    result: { fit: channels[0].fit, fitSeconds, warnings },
  };
}
