import { isInputError } from '../fpca/errors.ts';
import type { JobProgress } from '../workers/job.ts';

const CLEAR_LINE = '\r\x1b[K';

/** Writes a line to standard error. Control characters from a file's name or text are defused. */
export function say(message: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  process.stderr.write(`${message.replace(/[^\P{Cc}\n]/gu, '?')}\n`);
}

export function sayWritten(folder: string, files: object, notes: string[]): void {
  say([`Wrote ${Object.keys(files).join(', ')} in ${folder}`, ...notes].join('\n'));
}

/** Redraws one line in a terminal, and keeps out of logs. */
export function showProgress({ fraction, rank }: JobProgress): void {
  if (!process.stderr.isTTY) return;
  const stage = rank === undefined ? '' : `, rank ${rank}`;
  process.stderr.write(`${CLEAR_LINE}${Math.floor(100 * fraction)}%${stage}`);
}

/** Bad input explains itself. Anything else is our fault, and is marked as such. */
export function describeError(error: unknown): string {
  if (isInputError(error)) return error.message;
  const message = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory|could not allocate/i.test(message)) {
    return 'There is not enough memory. Lower --threads, or allow the command more.';
  }
  return `Unexpected failure: ${message}`;
}
