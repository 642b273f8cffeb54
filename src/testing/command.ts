import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { runProgram } from '../cli/program.ts';
import { writeExampleFiles } from './example-files.ts';

/** Runs the tests of a file in a temporary folder that holds the example files. */
export function workAmongExamples() {
  const home = process.cwd();
  const folder = mkdtempSync(join(tmpdir(), 'fpca-'));
  beforeAll(() => {
    writeExampleFiles(folder);
    process.chdir(folder);
  });
  afterAll(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

/** Runs `fpca` in this process, on one thread unless told otherwise. Words are split at spaces. */
export async function fpca(line: string) {
  const oneThread = /^(fit|scan) /.test(line) && !line.includes('--threads');
  const args = [...line.split(' '), ...(oneThread ? ['--threads', '1'] : [])];
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  try {
    return { status: await runProgram(args), ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

export const summaryOf = (folder: string) =>
  JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));

/** The names in a folder, in order, without the hidden record of what fpca wrote there. */
export const namesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name !== '.fpca-files.json')
    .sort();
