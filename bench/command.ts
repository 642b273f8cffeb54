import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../src/analysis/median.ts';
import { qualityOfChannels } from './row.ts';

/** The median `fitSeconds` of the built `fpca fit`, each run in a new process. */
export function byCommand(words: string[], runs: number): { seconds: number; reached: string } {
  const out = mkdtempSync(join(tmpdir(), 'fpca-bench-'));
  const call = ['dist/cli/fpca.js', 'fit', ...words, '--out', out];
  const summaries = Array.from({ length: runs }, () => {
    execFileSync(process.execPath, call, { stdio: 'pipe' });
    return JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  });
  rmSync(out, { recursive: true });
  return {
    seconds: median(summaries.map(({ fitSeconds }) => fitSeconds)),
    reached: qualityOfChannels(summaries[0].channels),
  };
}
