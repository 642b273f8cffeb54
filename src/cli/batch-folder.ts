import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import {
  BATCH_SUMMARY_FILE,
  batchSummary,
  failedRow,
  fittedRow,
  type BatchRow,
} from '../analysis/batch/batch-summary.ts';
import { CONTACT_SHEET_FILE, contactSheet } from '../analysis/batch/contact-sheet.ts';
import { stemOf } from '../analysis/batch/pair-masks.ts';
import { EXTRA_EXPORTS } from '../analysis/image/extra-exports.ts';
import { SUMMARY_FILE, writeJson } from '../analysis/report/files.ts';
import type { ResultFiles, Summary } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import { onDisk } from './disk-errors.ts';
import { clearPartials, isFolder, readJson, replaceFile, spelledAsOnDisk } from './disk.ts';
import { readRecord, recordOf, updateRecord } from './record.ts';
import { ResultFolder } from './result-folder.ts';

const FAILURE_SUFFIX = '.failed.json';
const FAILURE_NAME = /-[0-9a-f]{8}\.failed\.json$/;
/** Leaves room for a suffix within the 255 bytes that file systems allow. */
const MAX_NAME_BYTES = 220;

/** The summary of the finished result in a folder, if there is one. */
export function summaryIn(folder: string): Summary | undefined {
  const summary = readJson(join(folder, SUMMARY_FILE)) as Summary | undefined;
  return Array.isArray(summary?.warnings) && summary.channels?.[0] ? summary : undefined;
}

/** Whether a folder has the summary.csv of a batch, rather than none or one of the user's own. */
export function holdsBatch(folder: string): boolean {
  const path = join(folder, BATCH_SUMMARY_FILE);
  if (!existsSync(path)) return false;
  const headings = batchSummary([]);
  const content = onDisk(`read ${path}`, () => readFileSync(path));
  return content.subarray(0, headings.length).equals(headings);
}

/** How a result names its input: by a path that holds wherever a shared disk is mounted. */
export function inputName(out: string, input: string): string {
  return relative(spelledAsOnDisk(out), spelledAsOnDisk(input)).replaceAll('\\', '/');
}

export function isResultOf(summary: Summary | undefined, out: string, input: string): boolean {
  const stored = summary?.input;
  return (
    typeof stored === 'string' && inputName(out, resolve(out, stored)) === inputName(out, input)
  );
}

/** Whether a file is the summary of the batch in `out`, or its note of a failure. */
export function isBatchFile(out: string, path: string): boolean {
  const name = basename(path);
  const isOurs = name === BATCH_SUMMARY_FILE ? holdsBatch(out) : FAILURE_NAME.test(name);
  return isOurs && inputName(out, path) === name;
}

/**
 * The output folder of a batch. It needs no locks to be shared between processes: a result claims
 * its name by being renamed into place, and summary.csv is worked out from what is there.
 */
export class BatchFolder {
  readonly #path: string;
  readonly #stemCounts = new Map<string, number>();

  constructor(path: string, inputs: string[]) {
    this.#path = path;
    for (const stem of inputs.map((input) => safeStem(input).toLowerCase())) {
      this.#stemCounts.set(stem, (this.#stemCounts.get(stem) ?? 0) + 1);
    }
    onDisk(`write to ${path}`, () => {
      mkdirSync(path, { recursive: true });
      clearPartials(path);
    });
  }

  /** Takes the folder for this batch, unless its summary.csv is the user's or has their changes. */
  async claim(): Promise<void> {
    const summary = join(this.#path, BATCH_SUMMARY_FILE);
    // Written at once, so that the other processes know the folder for a batch's.
    if (!existsSync(summary)) return this.writeSummary();
    // Another process may be between writing the file and its record.
    for (const wait of [0, 50, 500]) {
      await setTimeout(wait);
      if (!holdsBatch(this.#path)) break;
      const isUnrecorded = !readRecord(this.#path).has(BATCH_SUMMARY_FILE);
      if (isUnrecorded || this.#ownsSummary()) return;
    }
    throw new InputError(`${summary} is not as fpca writes it. Move it, or choose another --out.`);
  }

  /** This input's finished result, if it has one. */
  find(input: string): { folder: ResultFolder; summary: Summary } | undefined {
    for (const folder of this.#foldersFor(input)) {
      const summary = summaryIn(folder.path);
      if (summary && isResultOf(summary, this.#path, input)) return { folder, summary };
    }
    return undefined;
  }

  /** Returns notes on the files of an earlier result. */
  store(input: string, files: ResultFiles, folder = this.find(input)?.folder): string[] {
    const notes = folder ? folder.write(files) : this.#storeNew(input, files);
    this.forgetFailure(input);
    return notes;
  }

  recordFailure(input: string, message: string): void {
    const failure = { formatVersion: 1, input: inputName(this.#path, input), message };
    replaceFile(this.#failureFile(input), writeJson(failure));
  }

  forgetFailure(input: string): void {
    rmSync(this.#failureFile(input), { force: true });
  }

  /** Looks again after writing, so whichever process writes last has seen everyone's results. */
  writeSummary(): void {
    let written: Uint8Array = new Uint8Array();
    for (;;) {
      const current = batchSummary(this.#rows());
      if (Buffer.compare(current, written) === 0 && this.#ownsSummary()) return;
      updateRecord(this.#path, recordOf({ [BATCH_SUMMARY_FILE]: current }));
      replaceFile(join(this.#path, BATCH_SUMMARY_FILE), current);
      written = current;
    }
  }

  /** Shows each outline and each failure. Says what became of the page. */
  writeContactSheet(): string {
    const path = join(this.#path, CONTACT_SHEET_FILE);
    if (existsSync(path) && !new ResultFolder(this.#path).owns(CONTACT_SHEET_FILE)) {
      return `  warning: ${path} is not as fpca wrote it, and was left alone. Move it to get a new one.`;
    }
    const { file } = EXTRA_EXPORTS.outline;
    const rows = this.#rows().filter(
      ({ folder }) => !folder || existsSync(join(this.#path, folder, file)),
    );
    const page = contactSheet(rows, file);
    updateRecord(this.#path, recordOf({ [CONTACT_SHEET_FILE]: page }));
    replaceFile(path, page);
    return `Check the outlines in ${path}`;
  }

  #ownsSummary(): boolean {
    return new ResultFolder(this.#path).owns(BATCH_SUMMARY_FILE);
  }

  #storeNew(input: string, files: ResultFiles): string[] {
    const shared = (this.#stemCounts.get(safeStem(input).toLowerCase()) ?? 0) > 1;
    for (const folder of this.#foldersFor(input).slice(shared ? 1 : 0)) {
      if (folder.create(files)) return [];
      const summary = summaryIn(folder.path);
      // Another process has just finished the same input.
      if (isResultOf(summary, this.#path, input)) return [];
      // A result that lost its summary.json while it was being replaced.
      if (!summary && isFolder(folder.path) && folder.holdsOnlyOurs()) return folder.write(files);
    }
    throw new InputError(`Every name for its folder is taken in ${this.#path}. Use another --out.`);
  }

  /** `scan`, then `patient7_scan_png`, then a name that only this input can have. */
  #foldersFor(input: string): ResultFolder[] {
    const path = spelledAsOnDisk(input);
    const qualified = `${basename(dirname(path))}_${basename(path)}`;
    const names = [safeStem(input), safeName(qualified.replaceAll('.', '_')), this.#unique(input)];
    return names.map((name) => new ResultFolder(join(this.#path, name)));
  }

  #unique(input: string): string {
    const hash = createHash('sha256').update(inputName(this.#path, input)).digest('hex');
    return `${safeStem(input)}-${hash.slice(0, 8)}`;
  }

  #failureFile(input: string): string {
    return join(this.#path, this.#unique(input) + FAILURE_SUFFIX);
  }

  #rows(): BatchRow[] {
    const rows = new Map<string, BatchRow>();
    const names = readdirSync(this.#path).filter((name) => !name.startsWith('.'));
    for (const name of names.sort()) {
      const summary = summaryIn(join(this.#path, name));
      const input = summary?.input ?? name;
      if (summary) rows.set(input, fittedRow(input, name, summary));
    }
    for (const name of names.filter((name) => name.endsWith(FAILURE_SUFFIX))) {
      const { input, message } = (readJson(join(this.#path, name)) ?? {}) as Partial<BatchRow>;
      if (input && message) rows.set(input, failedRow(input, message));
    }
    return [...rows.values()];
  }
}

function safeStem(input: string): string {
  return safeName(stemOf(basename(spelledAsOnDisk(input))));
}

/** Never hidden, never a way out of the folder, never the name of one of the batch's own files. */
function safeName(name: string): string {
  const visible = name.replace(/^\./, '_').replace(/\.(csv|json)$/i, '_$1');
  return Buffer.from(visible).subarray(0, MAX_NAME_BYTES).toString() || 'input';
}
