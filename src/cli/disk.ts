import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { isSystemFile } from '../analysis/batch/system-files.ts';
import type { InputFile } from '../analysis/report/files.ts';
import { checkFileSize } from '../formats/limits.ts';
import { folded } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { codeOf, onDisk } from './disk-errors.ts';

/** Unfinished files say whose they are, so that those of a killed process can be cleared away. */
const PARTIAL_PREFIX = `.fpca-partial-${hostname()}-`;

/** Node refuses to write 2 GB at once, and the arrays of a very large photo come to more. */
const MAX_WRITE_BYTES = 2 ** 30;

/** On Windows, a virus scanner or the indexer may hold a new file open for a moment. */
const RENAME_WAITS_MS = [10, 30, 100, 300, 1000, 3000];
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];

/** The real paths of this run's inputs, which are never overwritten or removed. */
const inputs = new Set<string>();

/** The files of a result by name: their bytes, or a file of `withWrittenFile`, which is moved. */
export type OutputFiles = Record<string, Uint8Array | { path: string }>;

export function markInput(path: string): void {
  inputs.add(realPath(path));
}

export function isInput(path: string): boolean {
  return inputs.has(realPath(path));
}

export function forgetInputs(): void {
  inputs.clear();
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The absolute path, in the letter case that a disk which ignores case has stored. Links stay. */
export function spelledAsOnDisk(path: string): string {
  const real = realPath(path);
  const stored = real.split(sep);
  const spelled = resolve(path)
    .split(sep)
    .map((part, at, { length }) => {
      const other = stored.at(at - length) ?? part;
      return folded(other) === folded(part) ? other : part;
    })
    .join(sep);
  return realPath(spelled) === real ? spelled : resolve(path);
}

export function readInput(path: string): InputFile {
  return onDisk(`read ${path}`, () => {
    const name = basename(path);
    const stats = fs.statSync(path);
    checkFileSize(name, stats.size);
    markInput(path);
    const buffer = fs.readFileSync(path);
    return { name, bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
  });
}

/** Undefined for a file that is absent or damaged. */
export function readJson(path: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    // Whoever reads the path reports what is wrong with it.
    return false;
  }
}

/** The paths of a folder's visible files, in order. */
export function filesIn(folder: string): string[] {
  return entriesIn(folder).filter((path) => !isFolder(path));
}

export function foldersIn(folder: string): string[] {
  return entriesIn(folder).filter(isFolder);
}

export function entriesIn(folder: string): string[] {
  return onDisk(`read ${folder}`, () => fs.readdirSync(folder))
    .filter((name) => !isSystemFile(name))
    .sort()
    .map((name) => join(folder, name));
}

/** Fails before a long fit, rather than after it, if the folder could not be written. */
export function checkWritable(folder: string): void {
  let existing = resolve(folder);
  while (!fs.existsSync(existing)) {
    if (dirname(existing) === existing) {
      throw new InputError(
        `Cannot write to ${folder}: there is no drive ${existing}. Connect it, or choose another --out.`,
      );
    }
    existing = dirname(existing);
  }
  if (!isFolder(existing)) {
    throw new InputError(`Cannot write to ${folder}: ${existing} is a file. Choose another --out.`);
  }
  onDisk(`write to ${folder}`, () => fs.accessSync(existing, fs.constants.W_OK));
}

/** Makes a folder with its files in one step, or returns false if the name is taken. */
export function createFolder(folder: string, files: OutputFiles): boolean {
  return onDisk(`write to ${folder}`, () => {
    const parent = dirname(resolve(folder));
    fs.mkdirSync(parent, { recursive: true });
    try {
      staged(parent, files, (stage) => rename(stage, folder));
      return true;
    } catch (error) {
      if (fs.existsSync(folder)) return false;
      throw error;
    }
  });
}

/** Readers see the old file or the new one, never a part. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const name = basename(path);
  onDisk(`write ${path}`, () =>
    staged(dirname(path), { [name]: bytes }, (stage) => rename(join(stage, name), path)),
  );
}

/** Removes what this machine's killed processes left half written. */
export function clearPartials(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const owner = name.startsWith(PARTIAL_PREFIX) && name.slice(PARTIAL_PREFIX.length);
    if (owner && /^\d+\./.test(owner) && !isRunning(parseInt(owner))) {
      fs.rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}

export function rename(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? RENAME_WAITS_MS : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!HELD_OPEN.includes(codeOf(error) ?? '') || isFolder(to)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  fs.renameSync(from, to);
}

/** Writes files to a hidden folder in `parent`, for `publish` to move into place. */
export function staged(parent: string, files: OutputFiles, publish: (stage: string) => void): void {
  const stage = join(parent, `${PARTIAL_PREFIX}${process.pid}.${randomUUID()}`);
  fs.mkdirSync(stage);
  try {
    for (const [name, file] of Object.entries(files)) {
      if ('path' in file) rename(file.path, join(stage, name));
      else writeNewFile(join(stage, name), file);
    }
    publish(stage);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

/** Writes a file that is too large to hold in memory, on the folder's disk, for `use` to take. */
export function withWrittenFile<Result>(
  folder: string,
  pieces: Iterable<Uint8Array>,
  use: (file: { path: string }) => Result,
): Result {
  const parent = isFolder(folder) ? folder : dirname(resolve(folder));
  let result!: Result;
  onDisk(`write to ${folder}`, () => {
    fs.mkdirSync(parent, { recursive: true });
    staged(parent, {}, (stage) => {
      const path = join(stage, 'file');
      for (const piece of pieces) fs.appendFileSync(path, piece);
      result = use({ path });
    });
  });
  return result;
}

function writeNewFile(path: string, bytes: Uint8Array): void {
  fs.writeFileSync(path, bytes.subarray(0, MAX_WRITE_BYTES));
  for (let at = MAX_WRITE_BYTES; at < bytes.length; at += MAX_WRITE_BYTES) {
    fs.appendFileSync(path, bytes.subarray(at, at + MAX_WRITE_BYTES));
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
