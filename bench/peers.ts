import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { occupied } from '../src/fpca/data/cells.ts';
import { takeCensus } from '../src/fpca/data/census.ts';
import { normal } from '../src/fpca/families/normal.ts';
import type { Grid } from '../src/index.ts';
import { LUNG, readCovid, readXray } from '../src/testing/real-grids.ts';
import type { Row } from './row.ts';

const SCRIPT = fileURLToPath(new URL('peers.R', import.meta.url));
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };

/** The R packages that are installed, on the same input and towards the same quality. */
export async function* peers(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'fpca-peers-'));
  writeFileSync(join(folder, 'lung.csv'), toCsv(await readXray(LUNG)));
  writeFileSync(join(folder, 'covid.csv'), toCsv(readCovid()));
  const { error, status, stdout, stderr } = spawnSync('Rscript', [SCRIPT, folder], {
    encoding: 'utf8',
    env: { ...process.env, ...ONE_THREAD },
  });
  rmSync(folder, { recursive: true });
  if (error) return yield { work: 'R is not installed' };
  if (status !== 0) throw new Error(stderr);
  for (const line of stdout.split('\n').filter((line) => line.includes('\t'))) {
    const [work, seconds, reached] = line.split('\t');
    yield { work, seconds: seconds ? Number(seconds) : undefined, reached };
  }
}

/** Without the rows and columns that hold no cell, which the peers refuse. */
function toCsv(grid: Grid): string {
  const { inside, rowCells, columnCells } = takeCensus(grid, normal);
  const columns = [...occupied(columnCells)];
  const field = (cell: number) => (inside[cell] ? grid.values[cell] : 'NA');
  const line = (row: number) => columns.map((column) => field(row * grid.columns + column));
  return `${[...occupied(rowCells)].map(line).join('\n')}\n`;
}
