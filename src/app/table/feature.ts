import { lazy } from 'react';
import { sniff } from '../../formats/sniff.ts';
import { isTableFile } from '../../formats/tables/is-table.ts';
import { contentOf } from '../../workers/content-of.ts';
import type { Feature } from '../feature.ts';
import { headOf } from '../files/head-of.ts';
import thumbnail from '../samples/births.webp';
import { attempt } from '../ui/notices.ts';
import { AxisLabels } from './AxisLabels.tsx';
import { TablePanel } from './TablePanel.tsx';

async function isTable(file: File): Promise<boolean> {
  const head = await headOf(file);
  if (sniff(head).kind !== 'zip') return isTableFile(file.name, head);
  // A workbook is a zip, whose list of files stands at its end.
  return isTableFile(file.name, await contentOf(file));
}

async function open(file: File): Promise<void> {
  const { openTable } = await import('./open-table.tsx');
  await openTable(file);
}

export const tableFeature: Feature = {
  views: [
    {
      id: 'plots',
      label: 'Plots',
      appliesTo: (source) => source.kind === 'table',
      Page: lazy(() => import('../plots/PlotsPage.tsx')),
    },
  ],
  samples: [
    {
      label: 'US births',
      detail: 'A table of counts, by year and week',
      credit: 'Social Security Administration, CC0',
      thumbnail,
      open: async () => (await import('./sample.ts')).openSample(),
    },
  ],
  Panel: TablePanel,
  Overlay: AxisLabels,
  exports: async (source) =>
    source.kind === 'table' ? (await import('./exports.ts')).tableExports(source) : [],
  async openFiles(files) {
    if (files.length !== 1 || !(await isTable(files[0]))) return false;
    // The dialog may stay up for long, and nothing is being read meanwhile.
    void attempt(() => open(files[0]));
    return true;
  },
  async openText(text) {
    // One line of text is a slip of the hand more often than a table.
    if (text.trim().includes('\n')) await open(new File([text], 'Pasted table'));
  },
};
