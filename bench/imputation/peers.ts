import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { NumberTable } from '../../src/testing/hidden-cells.ts';

export interface Filled {
  filled: ArrayLike<number>;
  seconds: number;
}

export const PEERS = [
  { name: 'IterativeImputer', program: '/usr/bin/python3', script: 'iterative.py' },
  { name: 'missMDA', program: 'Rscript', script: 'missmda.R' },
];

/** Undefined if the peer is not installed. */
export function fillWithPeer(
  { program, script }: (typeof PEERS)[number],
  tables: NumberTable[],
): Filled[] | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'fpca-imputers-'));
  try {
    const paths = tables.map(({ rows, columns, values }, at) => {
      const path = join(folder, `${at}.csv`);
      const lineOf = (_: unknown, row: number) =>
        values.subarray(row * columns, (row + 1) * columns).join();
      writeFileSync(path, `${Array.from({ length: rows }, lineOf).join('\n')}\n`);
      return path;
    });
    const { error, status, stdout, stderr } = spawnSync(
      program,
      [fileURLToPath(new URL(script, import.meta.url)), ...paths],
      {
        encoding: 'utf8',
        env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
      },
    );
    if (error || /No module named|there is no package/.test(stderr)) return undefined;
    if (status !== 0) throw new Error(stderr);
    const times = stdout.trim().split('\n').map(Number);
    return paths.map((path, at) => ({
      filled: readFileSync(`${path}.filled`, 'utf8').trim().split(/[,\n]/).map(Number),
      seconds: times[at],
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
