import { join } from 'node:path';
import { BATCH_SUMMARY_FILE } from '../analysis/batch/batch-summary.ts';
import { readSummary } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import type { Runner } from '../workers/runner.ts';
import { shareThreads } from '../workers/share-threads.ts';
import { BatchFolder } from './batch-folder.ts';
import { extrasOf, type FitFlags } from './fit-flags.ts';
import { describeResult, describeSkip, fitInput } from './fit-input.ts';
import type { Input } from './inputs.ts';
import { describeError, say } from './progress.ts';
import { withPool, withRunner } from './runners.ts';

/** Fits inputs side by side, each into its own folder, and goes on past those that fail. */
export async function fitBatch(inputs: Input[], flags: FitFlags): Promise<void> {
  const folder = new BatchFolder(
    flags.out,
    inputs.map(({ path }) => path),
  );
  await folder.claim();
  const waiting = [...inputs];
  let done = 0;
  let failed = 0;

  const settle = async (input: Input, runner: Runner): Promise<string> => {
    const existing = folder.find(input.path);
    if (existing && flags.skipExisting) {
      folder.forgetFailure(input.path);
      return describeSkip(existing.summary, flags);
    }
    try {
      const context = { runner, onProgress: () => {}, folder: existing?.folder };
      const files = await fitInput(input, flags, context);
      const notes = folder.store(input.path, files, existing?.folder);
      return [describeResult(readSummary(files)), ...notes].join('\n  ');
    } catch (error) {
      failed++;
      folder.recordFailure(input.path, describeError(error));
      return `failed. ${describeError(error)}`;
    }
  };
  const work = async (runner: Runner): Promise<void> => {
    for (let input = waiting.shift(); input; input = waiting.shift()) {
      const outcome = await settle(input, runner);
      say(`[${++done}/${inputs.length}] ${input.path}: ${outcome}`);
    }
  };

  const shares = shareThreads(flags.threads, inputs.length);
  if (shares.length === 1) await withRunner(flags.threads, work);
  else await Promise.all(shares.map((threads) => withPool(threads, work)));
  folder.writeSummary();
  if (extrasOf(flags).includes('outline')) say(folder.writeContactSheet());

  const summaryPath = join(flags.out, BATCH_SUMMARY_FILE);
  if (failed > 0) throw new InputError(`${failed} of ${inputs.length} failed. See ${summaryPath}.`);
  say(`Wrote ${summaryPath}`);
}
