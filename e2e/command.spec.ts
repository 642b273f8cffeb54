import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { BUILT_COMMAND, exampleFolder, hasParallel, hasShell, shell } from './support/shell.ts';

test.skip(!hasShell, 'These need a POSIX shell.');

const RECORD = '.fpca-files.json';
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const finishedIn = (out: string) => read(out, 'summary.csv').match(/\w+(?=,ok,)/g);

test('a killed batch resumes, and leaves nothing half written', async () => {
  const folder = exampleFolder();
  const out = join(folder, 'out');
  // Reading from a pipe holds the batch at its last input until it is killed.
  await shell(folder, 'mkfifo images/d.png');
  const args = 'fit images --rank 2 --threads 1 --out out --skip-existing';
  const batch = spawn('node', [BUILT_COMMAND, ...args.split(' ')], { cwd: folder });
  batch.stderr.on('data', (text) => text.includes('[3/4]') && batch.kill('SIGKILL'));
  expect(await once(batch, 'exit')).toEqual([null, 'SIGKILL']);
  const before = read(out, 'a/summary.json');
  // As if the kill had come in the middle of a write.
  const partial = join(out, `.fpca-partial-${hostname()}-${batch.pid}.0`);
  mkdirSync(partial);
  writeFileSync(join(partial, 'summary.json'), before);

  const { stderr } = await shell(folder, `rm images/d.png; cp xray.png images/d.png; fpca ${args}`);
  expect(stderr.match(/skipped/g)).toHaveLength(3);
  expect(read(out, 'a/summary.json')).toBe(before);
  expect(readdirSync(out)).toEqual([RECORD, 'a', 'b', 'c', 'd', 'summary.csv']);
  expect(finishedIn(out)).toEqual(['a', 'b', 'c', 'd']);
});

test('processes under GNU parallel share one folder, also where their inputs overlap', async () => {
  test.skip(!hasParallel, 'GNU parallel is not installed.');
  const folder = exampleFolder();
  const out = join(folder, 'out');
  const inputs = 'images/a.png images/a.png images/b.png images/c.png';
  await shell(
    folder,
    `parallel -j 4 fpca fit {} --mask masks --batch --threads 1 --out out ::: ${inputs}`,
  );
  expect(readdirSync(out)).toEqual([RECORD, 'a', 'b', 'c', 'summary.csv']);
  expect(finishedIn(out)).toEqual(['a', 'b', 'c']);
  await shell(folder, 'fpca fit images --mask masks --threads 2 --out together');
  for (const name of ['a', 'b', 'c']) {
    expect(readdirSync(join(out, name))).toHaveLength(6);
    const { channels } = JSON.parse(read(folder, 'together', name, 'summary.json'));
    const input = `../images/${name}.png`;
    expect(JSON.parse(read(out, name, 'summary.json'))).toMatchObject({ input, channels });
  }
});

test("runs within a cluster's limit on address space, on one thread or several", async () => {
  test.skip(process.platform !== 'linux', 'Only Linux enforces the limit.');
  const folder = exampleFolder();
  await shell(
    folder,
    'ulimit -v 4194304; fpca fit counts.csv --threads 1 --out one && fpca fit images --threads 16 --out out',
  );
  expect(JSON.parse(read(folder, 'one/summary.json')).channels).toHaveLength(1);
  expect(finishedIn(join(folder, 'out'))).toEqual(['a', 'b', 'c']);
});
