import { existsSync, lstatSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BATCH_SUMMARY_FILE } from '../analysis/batch/batch-summary.ts';
import { SUMMARY_FILE } from '../analysis/report/files.ts';
import { list } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { onDisk } from './disk-errors.ts';
import { checkWritable, clearPartials, createFolder, isInput, rename, staged } from './disk.ts';
import type { OutputFiles } from './disk.ts';
import { digestOfFile, inUnrecordedResult, readRecord, RECORD_FILE } from './record.ts';
import { recordBytes, recordOf, updateRecord } from './record.ts';

/** The names of a result's files. A pattern stands for those that depend on the result. */
export type OutputNames = (string | RegExp)[];

/** A result given back as an input may reproduce these exactly, which overwrites nothing. */
const REPRODUCIBLE = /^(mask|project|model)\./;

/** The folder of one result. Only what fpca wrote in it, unchanged, is ever replaced or removed. */
export class ResultFolder {
  readonly path: string;
  /** By name, size and time, so that a large file is read once. */
  readonly #digests = new Map<string, string>();

  constructor(path: string) {
    this.path = path;
  }

  /** Refuses before the work what `write` would refuse after it. Read the inputs first. */
  check(names: OutputNames): void {
    checkWritable(this.path);
    const matching = (name: string | RegExp): string[] =>
      typeof name === 'string' ? [name] : this.#entries().filter((entry) => name.test(entry));
    this.#refuseToOverwrite(names.flatMap(matching), (name) => REPRODUCIBLE.test(name));
  }

  /** Makes the folder with its result in one step, or returns false if the name is taken. */
  create(files: OutputFiles): boolean {
    if (existsSync(this.path)) return false;
    return createFolder(this.path, { ...files, [RECORD_FILE]: recordBytes(recordOf(files)) });
  }

  /**
   * Replaces the earlier result, and returns a line on what became of any of its other files.
   * summary.json goes first and comes back last, so a folder that has one holds a whole result.
   */
  write(files: OutputFiles): string[] {
    if (this.create(files)) return [];
    return onDisk(`write to ${this.path}`, () => {
      const written = recordOf(files);
      const names = Object.keys(files);
      this.#refuseToOverwrite(names, (name) => this.#digest(name) === written.get(name)?.[0]);
      const earlier = this.#entries().filter((name) => name !== BATCH_SUMMARY_FILE);
      const others = earlier.filter((name) => !written.has(name) && !isInput(this.#pathOf(name)));
      const stale = others.filter((name) => this.#isOurs(name) === 'yes');
      const doubtful = others.filter((name) => this.#isOurs(name) === 'probably');
      const forgotten = [...readRecord(this.path).keys()].filter(
        (name) => !written.has(name) && name !== BATCH_SUMMARY_FILE,
      );

      clearPartials(this.path);
      staged(this.path, files, (stage) => {
        for (const name of [...names, ...stale]) {
          const digest = this.#digest(name);
          if (digest) written.set(name, [...(written.get(name) ?? []), digest]);
        }
        updateRecord(this.path, written);
        for (const name of [SUMMARY_FILE, ...stale]) rmSync(this.#pathOf(name), { force: true });
        const last = (name: string): number => Number(name === SUMMARY_FILE);
        for (const name of names.toSorted((a, b) => last(a) - last(b))) {
          if (!isInput(this.#pathOf(name))) rename(join(stage, name), this.#pathOf(name));
        }
      });
      updateRecord(this.path, written, [...stale, ...forgotten]);
      return [
        stale.length > 0 ? `Removed ${list(stale)} of the earlier result.` : [],
        doubtful.length > 0 ? `Left ${list(doubtful)}, which may be of the earlier result.` : [],
      ].flat();
    });
  }

  /** Whether fpca wrote this file, and nobody has changed it since. */
  owns(name: string): boolean {
    return this.#isOurs(name) !== 'no';
  }

  holdsOnlyOurs(): boolean {
    return this.#entries().every((name) => name.startsWith('.') || this.owns(name));
  }

  #isOurs(name: string): 'yes' | 'probably' | 'no' {
    const known = readRecord(this.path);
    if (!known.has(name)) {
      const isFile = lstatSync(this.#pathOf(name), { throwIfNoEntry: false })?.isFile();
      return isFile && !known.has(SUMMARY_FILE) ? inUnrecordedResult(this.path, name) : 'no';
    }
    const digest = this.#digest(name);
    // Read again, as another process may have recorded and replaced the file meanwhile.
    return digest && readRecord(this.path).get(name)?.includes(digest) ? 'yes' : 'no';
  }

  #refuseToOverwrite(names: string[], mayStay: (input: string) => boolean): void {
    const exists = (name: string): boolean =>
      lstatSync(this.#pathOf(name), { throwIfNoEntry: false }) !== undefined;
    onDisk(`read ${this.path}`, () => {
      const present = names.filter(exists);
      const input = present.find(
        (name) => isInput(this.#pathOf(name)) && !(this.owns(name) && mayStay(name)),
      );
      if (input) {
        throw new InputError(
          `The result would overwrite the input ${this.#pathOf(input)}. Choose another --out.`,
        );
      }
      const theirs = present.filter((name) => !this.owns(name) && exists(name));
      if (theirs.length === 0) return;
      throw new InputError(
        `The result would overwrite ${list(theirs.map((name) => this.#pathOf(name)))}, which fpca ` +
          `did not write or which changed since. Move ${theirs.length > 1 ? 'them' : 'it'}, or choose another --out.`,
      );
    });
  }

  /** Undefined unless it is a plain file. */
  #digest(name: string): string | undefined {
    const stats = lstatSync(this.#pathOf(name), { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const state = [name, stats.ino, stats.size, stats.ctimeMs].join();
    if (!this.#digests.has(state)) this.#digests.set(state, digestOfFile(this.#pathOf(name)));
    return this.#digests.get(state);
  }

  #entries(): string[] {
    return existsSync(this.path) ? onDisk(`read ${this.path}`, () => readdirSync(this.path)) : [];
  }

  #pathOf(name: string): string {
    return join(this.path, name);
  }
}
