import { lazy } from 'react';
import { sniff } from '../../../formats/sniff.ts';
import { isTableFile } from '../../../formats/tables/is-table.ts';
import { contentOf, readInputFile } from '../../../workers/content-of.ts';
import { STANDARD_VIEWS } from '../../canvas/views.tsx';
import type { Editor } from '../../editor/editor.ts';
import type { Feature } from '../../editor/feature.ts';
import { headOf } from '../../files/head-of.ts';
import { AxisLabels } from './AxisLabels.tsx';
import thumbnail from './births.webp';
import { restoreTable, TableSource } from './source.ts';
import { TablePanel } from './TablePanel.tsx';

async function isTable(file: File): Promise<boolean> {
  const head = await headOf(file);
  if (sniff(head).kind !== 'zip') return isTableFile(file.name, head);
  // A workbook is a zip, whose list of files stands at its end.
  return isTableFile(file.name, await contentOf(file));
}

async function open(editor: Editor, file: File): Promise<void> {
  const { openTable } = await import('./open.tsx');
  await openTable(editor, file);
}

/** The three files of a 10x Genomics folder hold one table. */
async function asOneTable(files: File[]): Promise<File | undefined> {
  const { findTenxFiles, packTenxFiles } = await import('../../../formats/tables/tenx-files.ts');
  const parts = findTenxFiles(files);
  return (
    parts &&
    new File(
      [packTenxFiles(await Promise.all(Object.values(parts).map(readInputFile)))],
      '10x counts',
    )
  );
}

async function openIfTable(editor: Editor, files: File[]): Promise<boolean> {
  const file = files.length === 1 ? files[0] : await asOneTable(files);
  if (!file || !(await isTable(file))) return false;
  // The dialog may stay up for long, and nothing is being read meanwhile.
  void editor.messages.attempt(() => open(editor, file));
  return true;
}

export const tableFeature: Feature = {
  samples: [
    {
      label: 'US births',
      detail: 'A table of counts, by year and week',
      credit: 'Social Security Administration, CC0',
      thumbnail,
      open: async (editor) => (await import('./sample.ts')).openSample(editor),
    },
  ],
  openers: [{ order: 40, open: openIfTable }],
  async openText(editor, text) {
    // One line of text is a slip of the hand more often than a table.
    if (text.trim().includes('\n')) await open(editor, new File([text], 'Pasted table'));
  },
  restore: restoreTable,
  only: TableSource,
  views: [
    ...STANDARD_VIEWS,
    {
      id: 'completed',
      label: 'Completed',
      Page: lazy(() => import('./CompletedPage.tsx')),
    },
  ],
  Panel: TablePanel,
  Overlay: AxisLabels,
  exports: async (doc) => (await import('./exports.ts')).tableExports(doc.as(TableSource)),
  exportHint: 'Numbers are saved unrounded. Each plot saves from its own card, under Plots.',
};
