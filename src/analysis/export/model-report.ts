import { predict } from '../../fpca/predict.ts';
import { imageReport, type ReportOptions } from './image-report.ts';
import { ARRAYS_FILE, writeArrays } from '../report/arrays.ts';
import { SUMMARY_FILE, type ResultFiles } from '../report/files.ts';
import { writeSummary } from '../report/summary.ts';
import { knownCells } from '../table/fill-table.ts';
import { resultCsv } from '../table/report.ts';
import type { FittedProject } from '../project/types.ts';

const NEED_DATA = ['difference.png', 'residual.tif', 'project.fpca', 'regions.csv'];
const NOTE =
  'A model holds no data, so there is no difference to report. The figures are those of its fit.';

/** The files of a result, as far as a model without its data can give them. */
export async function modelReport({
  source,
  region,
  regions,
  settings,
  result,
  options,
}: FittedProject & { options?: ReportOptions }): Promise<ResultFiles> {
  const { fit } = result.channels[0];
  const unknown = new Float32Array(fit.rows * fit.columns).fill(NaN);
  const observed = result.channels.map(() => unknown);
  if (source.kind === 'image') {
    const files = await imageReport(
      { image: source.image, region, regions, result },
      { ...options, notes: [NOTE], layers: { observed }, summary: { differenceRange: undefined } },
    );
    return Object.fromEntries(Object.entries(files).filter(([name]) => !NEED_DATA.includes(name)));
  }
  const fitted = { table: source.table, region, settings, result: { ...result, fit } };
  const tables: ResultFiles = {};
  for (const name of ['fitted.csv', 'scores.csv', 'loadings.csv'] as const) {
    tables[name] = await resultCsv({ ...fitted, name });
  }
  const layers = { observed, fitted: [predict(fit)] };
  const warnings = [NOTE, ...result.warnings];
  return {
    ...tables,
    [ARRAYS_FILE]: writeArrays({ region: knownCells(fitted), fits: [fit], layers }),
    [SUMMARY_FILE]: writeSummary({ ...result, warnings, channels: [{ name: 'table', fit }] }),
  };
}
