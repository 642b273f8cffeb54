import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { SUMMARY_FILE, writeJson } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import { readJson, replaceFile, type OutputFiles } from './disk.ts';

/** Lies beside the files that it lists, and is specified in docs/command-line.md. */
export const RECORD_FILE = '.fpca-files.json';
const FORMAT_VERSION = 1;

/**
 * A file is recorded before it replaces its predecessor, which an interruption or another process
 * may leave in place. So a name has several digests.
 */
const DIGESTS_KEPT = 8;

/** For each name that fpca has written in a folder, the SHA-256 of its latest contents. */
export type FileRecord = Map<string, string[]>;

export function readRecord(folder: string): FileRecord {
  const path = join(folder, RECORD_FILE);
  const stored = readJson(path) as { formatVersion?: number; sha256?: object } | undefined;
  if ((stored?.formatVersion ?? 0) > FORMAT_VERSION) {
    throw new InputError(`${path} is from a later fpca. Update it, or choose another --out.`);
  }
  return new Map(Object.entries(stored?.sha256 ?? {}).filter(([, list]) => Array.isArray(list)));
}

export function recordBytes(record: FileRecord): Uint8Array {
  return writeJson({ formatVersion: FORMAT_VERSION, sha256: Object.fromEntries(record) });
}

export function recordOf(files: OutputFiles): FileRecord {
  const digest = (bytes: OutputFiles[string]): string => {
    if ('path' in bytes) return digestOfFile(bytes.path);
    const hash = createHash('sha256');
    // One update takes less than 2 GB.
    for (let at = 0; at < bytes.length; at += 2 ** 30)
      hash.update(bytes.subarray(at, at + 2 ** 30));
    return hash.digest('hex');
  };
  return new Map(Object.entries(files).map(([name, bytes]) => [name, [digest(bytes)]]));
}

export function updateRecord(folder: string, added: FileRecord, dropped: string[] = []): void {
  const record = readRecord(folder);
  for (const [name, digests] of added) {
    const all = new Set([...digests, ...(record.get(name) ?? [])]);
    record.set(name, [...all].slice(0, DIGESTS_KEPT));
  }
  for (const name of dropped) record.delete(name);
  replaceFile(join(folder, RECORD_FILE), recordBytes(record));
}

export function digestOfFile(path: string): string {
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(2 ** 20);
  const file = openSync(path, 'r');
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

/** Version 1.0 kept no record. These are its files, by what a result's summary.json describes. */
const UNRECORDED = {
  image: ['reconstruction.png', 'difference.png', 'mask.png'],
  table: ['fitted.csv', 'completed.csv', 'scores.csv', 'loadings.csv'],
  scan: ['findings.csv', 'score.png', 'mask.png'],
};
const UNRECORDED_EXTRAS =
  /^((filled|cutout)\.png|reconstruction\.(jpg|tif)|residual\.tif|mask\.(json|roi)|project\.fpca|model\.fpcm)$/;
/** How far apart in time the files of one result are written, or copied. */
const SAME_RUN_MS = 5000;

interface UnrecordedSummary {
  formatVersion?: number;
  fitSeconds?: number;
  warnings?: string[];
  findings?: object[];
  channels?: { name?: string }[];
}

/**
 * Whether a file belongs to a result that has no record, by its name and time. The summary does not
 * say which extra files were asked for, so those are only `probably` part of it.
 */
export function inUnrecordedResult(folder: string, name: string): 'yes' | 'probably' | 'no' {
  const summary = readJson(join(folder, SUMMARY_FILE)) as UnrecordedSummary | undefined;
  const { formatVersion, fitSeconds, warnings, findings, channels } = summary ?? {};
  if (formatVersion !== 1 || typeof fitSeconds !== 'number' || !Array.isArray(warnings))
    return 'no';
  const alwaysWritten = [SUMMARY_FILE, 'arrays.npz'];
  if (alwaysWritten.includes(name)) return 'yes';

  const timeOf = (file: string): number[] => {
    const stats = lstatSync(join(folder, file), { throwIfNoEntry: false });
    return stats ? [stats.mtimeMs] : [];
  };
  const [time] = timeOf(name);
  const times = alwaysWritten.flatMap(timeOf);
  if (time > Math.max(...times) + SAME_RUN_MS) return 'no';
  const kind = findings ? 'scan' : channels?.[0]?.name === 'table' ? 'table' : 'image';
  if (UNRECORDED[kind].includes(name)) return 'yes';
  const isExtra = kind === 'image' && UNRECORDED_EXTRAS.test(name);
  return isExtra && time > Math.min(...times) - SAME_RUN_MS ? 'probably' : 'no';
}
