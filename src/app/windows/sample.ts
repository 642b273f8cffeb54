import { pool } from '../../workers/browser-pool.ts';
import type { Sample } from '../feature.ts';
import { replaceDocument } from '../open/replace-document.ts';
import { windowsAround } from './arrange.ts';
import { startScan, useScan, visit } from './scan.ts';
import { useWindows } from './store.ts';
import thumbnail from './tartan.webp';

const SOUGHT = { x: 48, y: 48, width: 40, height: 40 };

async function openTartan(): Promise<void> {
  const image = await pool.run('windows.createTartan', {}, { urgent: true });
  const source = { kind: 'image', name: 'Stained tartan', image } as const;
  if (!(await replaceDocument({ source }, 'scan'))) return;
  useWindows.setState({ windows: windowsAround(SOUGHT, image), method: 'model' });
  await startScan();
  const scan = useScan.getState().done?.scan;
  if (scan?.findings[0]) visit(scan.findings[0], scan);
}

export const tartanSample: Sample = {
  label: 'Stained tartan',
  detail: 'A scan finds the faint stain',
  credit: 'A generated pattern',
  thumbnail,
  open: openTartan,
};
