import type { CsvName, FillCsvName } from '../../../analysis/table/report.ts';
import type { FittedTable } from '../../../analysis/table/types.ts';
import { keep, type Keepable } from '../../../workers/keep.ts';
import type { ExportItem } from '../../editor/exports.ts';
import { Filler } from './filler.ts';
import { fittedTable, type TableDocument } from './source.ts';

const RESULTS: [name: CsvName, label: string, detail: string, views: string[]][] = [
  [
    'fitted.csv',
    'Fitted values',
    "CSV, the model's mean in every cell",
    ['reconstruction', 'split', 'panes'],
  ],
  ['scores.csv', 'Scores', 'CSV, a line for each row', ['plots']],
  ['loadings.csv', 'Loadings', 'CSV, a line for each column', ['plots']],
];

const FILLS: [name: FillCsvName, label: string, detail: string][] = [
  ['completed.csv', 'Completed table', 'CSV, with missing and left-out cells predicted'],
  ['filled-cells.csv', 'Filled cells', 'CSV, a line for each, with its 90% interval'],
];

export function tableExports(doc: TableDocument): ExportItem[] {
  const { source } = doc;
  const fitted = (): Keepable<FittedTable> => fittedTable(source, doc.settledResult());
  const results = RESULTS.map(([name, label, detail, views]): ExportItem => ({
    group: 'Table',
    label,
    detail,
    views,
    needsResult: true,
    make: async () => ({
      name,
      data: await doc.runNow('table.resultCsv', { ...fitted(), name }),
    }),
  }));
  const fills = FILLS.map(([name, label, detail]): ExportItem => ({
    group: 'Table',
    label,
    detail,
    views: ['completed'],
    async make() {
      const completion = await doc.part(Filler).complete();
      const input = { ...completion, table: keep(source.table), name };
      return { name, data: await doc.runNow('table.fillCsv', input) };
    },
  }));
  return [
    ...fills,
    ...results,
    {
      group: 'Table',
      label: 'Prepared table',
      detail: 'CSV, as read and after the steps',
      views: ['original', 'region'],
      make: async () => ({
        name: 'prepared.csv',
        data: await doc.runNow('table.preparedCsv', { table: keep(source.table) }),
      }),
    },
    {
      group: 'Everything',
      label: 'All results',
      detail: 'Zip of the tables, summary and arrays',
      needsResult: true,
      make: async () => ({
        name: 'results.zip',
        data: await doc.pool.run('table.reportZip', {
          ...fitted(),
          fill: (await doc.part(Filler).complete()).fill,
        }),
      }),
    },
  ];
}
