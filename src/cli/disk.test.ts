import * as fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { inputName, isResultOf } from './batch-folder.ts';
import { checkWritable, rename } from './disk.ts';

// Windows, as far as these functions see it.
vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
vi.mock('node:fs');
afterEach(() => {
  vi.resetAllMocks();
  vi.restoreAllMocks();
});

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test.each(['Q:\\results\\a', '\\\\server\\share\\results'])(
  'a missing drive is named: %s',
  (out) => {
    vi.mocked(fs.existsSync).mockReturnValue(false);
    expect(() => checkWritable(out)).toThrow(/there is no drive (Q:|\\\\server\\share)\\\./);
  },
);

test('a rename is tried again while a file is held open, but not for ever', () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  const renameSync = vi.mocked(fs.renameSync);
  renameSync.mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
  rename('a', 'b');
  expect(renameSync).toHaveBeenCalledTimes(3);
  renameSync.mockImplementation(failing('EBUSY'));
  expect(() => rename('a', 'b')).toThrow('EBUSY');
  renameSync.mockClear().mockImplementation(failing('ENOSPC'));
  expect(() => rename('a', 'b')).toThrow('ENOSPC');
  expect(renameSync).toHaveBeenCalledTimes(1);
});

test('an input is known in any letter case, also on a mapped drive', () => {
  const stored = ['\\\\nas\\lab\\Scans\\Chest.PNG', '\\\\nas\\lab\\Out'];
  vi.mocked(fs.realpathSync.native).mockImplementation((path) => {
    const wanted = `${path}`.toLowerCase().replace('z:', '\\\\nas\\lab');
    return stored.find((real) => real.toLowerCase() === wanted) ?? failing('ENOENT')();
  });
  expect(inputName('z:\\out', 'Z:\\SCANS\\chest.png')).toBe('../Scans/Chest.PNG');
  const summary = { input: '../scans/CHEST.png' } as never;
  expect(isResultOf(summary, 'Z:\\OUT', 'z:\\Scans\\chest.png')).toBe(true);
  expect(isResultOf(summary, 'Z:\\OUT', 'z:\\Scans\\other.png')).toBe(false);
});
