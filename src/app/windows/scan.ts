import { create } from 'zustand';
import type { Finding } from '../../analysis/scan/findings.ts';
import { outerAround } from '../../analysis/scan/layout.ts';
import type { Scan } from '../../analysis/scan/scan.ts';
import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { pool } from '../../workers/browser-pool.ts';
import type { JobProgress } from '../../workers/job.ts';
import { closeRaster, type Raster } from '../../workers/render/raster.ts';
import { scanImage } from '../../workers/scan-image.ts';
import { watched } from '../commands/watched.ts';
import { useDocument } from '../store/document.ts';
import { messageOf } from '../ui/notices.ts';
import { reveal } from './reveal.ts';
import { useWindows } from './store.ts';

interface ScanState {
  /** The last scan, its score map, and the region that was drawn at the time. */
  done: { scan: Scan; scores: Raster; region: Mask | null } | null;
  /** From 0 to 1 while a scan runs. */
  progress: number | null;
  problem: string | null;
}

export const useScan = watched(
  create<ScanState>(() => ({ done: null, progress: null, problem: null })),
);

let running: AbortController | undefined;

useDocument.subscribe(({ source }, before) => {
  if (source?.image === before.source?.image) return;
  cancelScan();
  show(null);
});

function show(done: ScanState['done']): void {
  const before = useScan.getState().done;
  useScan.setState({ done, progress: null, problem: null });
  closeRaster(before?.scores);
}

export function cancelScan(): void {
  running?.abort();
  useScan.setState({ progress: null });
}

/** Scans the region, or the whole image, with windows of the present sizes. */
export async function startScan(): Promise<void> {
  const { source, region } = useDocument.getState();
  const { windows } = useWindows.getState();
  if (!source || !windows) return;
  cancelScan();
  const { signal } = (running = new AbortController());
  const onProgress = ({ fraction }: JobProgress): void => {
    if (!signal.aborted) useScan.setState({ progress: fraction });
  };
  useScan.setState({ progress: 0, problem: null });
  try {
    const sizeOf = ({ width, height }: Size): Size => ({ width, height });
    const sizes = { inner: sizeOf(windows.inner), outer: sizeOf(windows.outer) };
    const scan = await scanImage(
      pool,
      { image: source.image, region, sizes },
      { signal, onProgress },
    );
    const scores = await pool.run('windows.drawScores', { scan }, { signal, urgent: true });
    show({ scan, scores, region });
  } catch (error) {
    if (!signal.aborted) useScan.setState({ progress: null, problem: messageOf(error) });
  }
}

/** Puts the two windows on a finding. */
export function visit({ inner }: Finding, { layout }: Scan): void {
  const outer = outerAround(inner, layout);
  useWindows.setState({ windows: { inner, outer } });
  reveal(outer);
}
