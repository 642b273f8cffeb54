import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { SUMMARY_FILE, type InputFile, type ResultFiles } from '../analysis/report/files.ts';
import { checkFileSize } from '../formats/limits.ts';
import { InputError } from '../fpca/errors.ts';
import { codeOf, onDisk } from './disk-errors.ts';

/** Unfinished files say whose they are, so that those of a killed process can be cleared away. */
const PARTIAL_PREFIX = `.fpca-partial-${hostname()}-`;

/** Node refuses to write 2 GB at once, and the arrays of a very large photo come to more. */
const MAX_WRITE_BYTES = 2 ** 30;

const filesRead = new Set<string>();

export function readInput(path: string): InputFile {
  return onDisk(`read ${path}`, () => {
    const name = basename(path);
    const stats = fs.statSync(path);
    checkFileSize(name, stats.size);
    if (stats.isFile()) filesRead.add(fs.realpathSync(path));
    const buffer = fs.readFileSync(path);
    return { name, bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
  });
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

function entriesIn(folder: string): string[] {
  return onDisk(`read ${folder}`, () => fs.readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name));
}

/** Fails before a long fit, rather than after it, if the folder could not be written. */
export function checkWritable(folder: string): void {
  let existing = resolve(folder);
  while (!fs.existsSync(existing)) existing = dirname(existing);
  if (!isFolder(existing)) {
    throw new InputError(`Cannot write to ${folder}: ${existing} is a file. Choose another --out.`);
  }
  onDisk(`write to ${folder}`, () => fs.accessSync(existing, fs.constants.W_OK));
}

/**
 * A new folder appears whole. In one that exists, other files stay, and summary.json goes first and
 * comes back last. Either way, a folder with a summary.json holds a whole result.
 */
export function writeResult(folder: string, files: ResultFiles): void {
  if (createResult(folder, files)) return;
  onDisk(`write to ${folder}`, () => {
    const names = Object.keys(files).filter((name) => name !== SUMMARY_FILE);
    if (SUMMARY_FILE in files) names.push(SUMMARY_FILE);
    for (const name of names) protectInput(join(folder, name), files[name]);
    staged(folder, files, (stage) => {
      fs.rmSync(join(folder, SUMMARY_FILE), { force: true });
      for (const name of names) fs.renameSync(join(stage, name), join(folder, name));
    });
  });
}

/** Makes a result's folder in one step, or returns false if the name is taken. */
export function createResult(folder: string, files: ResultFiles): boolean {
  if (fs.existsSync(folder)) return false;
  return onDisk(`write to ${folder}`, () => {
    const parent = dirname(resolve(folder));
    fs.mkdirSync(parent, { recursive: true });
    try {
      staged(parent, files, (stage) => fs.renameSync(stage, folder));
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
    staged(dirname(path), { [name]: bytes }, (stage) => fs.renameSync(join(stage, name), path)),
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

function staged(parent: string, files: ResultFiles, publish: (stage: string) => void): void {
  const stage = join(parent, `${PARTIAL_PREFIX}${process.pid}.${randomUUID()}`);
  fs.mkdirSync(stage);
  try {
    for (const [name, bytes] of Object.entries(files)) writeNewFile(join(stage, name), bytes);
    publish(stage);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

function writeNewFile(path: string, bytes: Uint8Array): void {
  fs.writeFileSync(path, bytes.subarray(0, MAX_WRITE_BYTES));
  for (let at = MAX_WRITE_BYTES; at < bytes.length; at += MAX_WRITE_BYTES) {
    fs.appendFileSync(path, bytes.subarray(at, at + MAX_WRITE_BYTES));
  }
}

function protectInput(path: string, bytes: Uint8Array): void {
  if (!fs.existsSync(path) || !filesRead.has(fs.realpathSync(path))) return;
  if (fs.readFileSync(path).equals(bytes)) return;
  throw new InputError(`The result would overwrite the input ${path}. Choose another --out.`);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
