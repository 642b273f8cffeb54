import { fitBackground } from '../../analysis/scan/background.ts';
import type { CellGrid } from '../../analysis/scan/grid.ts';
import { rankFindings, type Finding, type Ranking } from '../../analysis/scan/findings.ts';
import type { WindowSizes } from '../../analysis/scan/geometry.ts';
import { scanReport } from '../../analysis/scan/report.ts';
import { planScan, type Scan, type ScanPlan } from '../../analysis/scan/scan.ts';
import { tightenFindings } from '../../analysis/scan/tighten.ts';
import { windowErrors, type Scene } from '../../analysis/scan/window-error.ts';
import type { ResultFiles } from '../../analysis/report/files.ts';
import type { Image } from '../../formats/image.ts';
import { writeZip } from '../../formats/zip.ts';
import type { Mask } from '../../region/mask.ts';
import { handOver, type JobContext } from '../job.ts';

export function plan(input: { image: Image; region: Mask | null; sizes: WindowSizes }): ScanPlan {
  return planScan(input.image, input.region, input.sizes);
}

export function background(
  { grid, channel }: { grid: CellGrid; channel: number },
  { signal }: JobContext,
): Promise<Float64Array[]> {
  return fitBackground(grid, channel, signal);
}

export function band(input: Scene & { from: number; to: number }): Float32Array {
  const stops = Array.from({ length: input.to - input.from }, (_, i) => input.from + i);
  return handOver(windowErrors(input, stops));
}

export function rank(input: Scene & { errors: Float32Array }): Ranking {
  return rankFindings(input, input.errors);
}

export function objects(input: Parameters<typeof tightenFindings>[0]): Finding[] {
  return tightenFindings(input);
}

export function zip(input: { image: Image; scan: Scan; notes: string[] }): Uint8Array {
  return handOver(writeZip(scanReport(input.image, input.scan, input.notes)));
}

export function report(input: { image: Image; scan: Scan; notes: string[] }): ResultFiles {
  return handOver(scanReport(input.image, input.scan, input.notes));
}
