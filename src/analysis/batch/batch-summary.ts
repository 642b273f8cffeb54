import { writeCsv } from '../../formats/tables/write-csv.ts';
import type { Summary } from '../report/files.ts';

export const BATCH_SUMMARY_FILE = 'summary.csv';

/** One input's line in summary.csv. */
export interface BatchRow {
  input: string;
  folder?: string;
  status: 'ok' | 'failed';
  channels?: number;
  cells?: number;
  /** The highest of the channels'. */
  rank?: number;
  /** Over all channels. */
  rmse?: number;
  /** The mean of the channels'. */
  explained?: number;
  converged?: boolean;
  fitSeconds?: number;
  /** The warnings, or why the input failed. */
  message: string;
}

const COLUMNS: (keyof BatchRow)[] = [
  'input',
  'folder',
  'status',
  'channels',
  'cells',
  'rank',
  'rmse',
  'explained',
  'converged',
  'fitSeconds',
  'message',
];

export function fittedRow(input: string, folder: string, summary: Summary): BatchRow {
  const { channels, fitSeconds, warnings } = summary;
  const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
  return {
    input,
    folder,
    status: 'ok',
    channels: channels.length,
    cells: channels[0].cells,
    rank: Math.max(...channels.map(({ rank }) => rank)),
    rmse: Math.sqrt(mean(channels.map(({ rmse }) => rmse ** 2))),
    explained: mean(channels.map(({ explained }) => explained)),
    converged: channels.every(({ converged }) => converged),
    fitSeconds,
    message: warnings.join(' '),
  };
}

export function failedRow(input: string, message: string): BatchRow {
  return { input, status: 'failed', message };
}

export function byInput(rows: BatchRow[]): BatchRow[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return rows.toSorted((a, b) => compare(a.input, b.input));
}

/** The bytes of summary.csv, in the order of the inputs' names. */
export function batchSummary(rows: BatchRow[]): Uint8Array {
  return writeCsv([COLUMNS, ...byInput(rows).map((row) => COLUMNS.map((column) => row[column]))]);
}
