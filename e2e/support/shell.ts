import { exec, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { writeExampleFiles } from '../../src/testing/example-files.ts';

export const BUILT_COMMAND = resolve('dist/cli/fpca.js');
export const hasShell = process.platform !== 'win32';
export const hasParallel = `${spawnSync('parallel', ['--version']).stdout}`.includes('GNU');

/** A new folder outside the checkout, removed when the tests end. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'fpca-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A folder with the example files, in which the built package is as good as installed. */
export function exampleFolder() {
  const folder = temporaryFolder();
  writeExampleFiles(folder);
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(resolve('.'), join(folder, 'node_modules/flexible-pca'), 'junction');
  const launcher = `#!/bin/sh\nexec node '${BUILT_COMMAND}' "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/fpca'), launcher, { mode: 0o755 });
  return folder;
}

/** Runs a script as a user would in a folder, and rejects with all it printed if it fails. */
export async function shell(folder: string, script: string) {
  // Without the checkout's own tools, which npm puts on the PATH.
  const system = process.env
    .PATH!.split(delimiter)
    .filter((path) => !path.includes('node_modules'));
  const PATH = [join(folder, 'node_modules/.bin'), ...system].join(delimiter);
  const env = { ...process.env, PATH, NODE_OPTIONS: '' };
  try {
    return await promisify(exec)(`set -e\n${script}`, { cwd: folder, env, shell: 'bash' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
