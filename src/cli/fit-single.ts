import { basename } from 'node:path';
import { readSummary } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import { summaryIn } from './batch-folder.ts';
import { writeResult } from './disk.ts';
import type { FitFlags } from './fit-flags.ts';
import { describeResult, describeSkip, fitInput } from './fit-input.ts';
import type { Input } from './inputs.ts';
import { say, showProgress } from './progress.ts';
import { withRunner } from './runners.ts';

/** Fits one input on all threads, straight into the output folder. */
export async function fitSingle(input: Input, flags: FitFlags): Promise<void> {
  const existing = flags.skipExisting && summaryIn(flags.out);
  if (existing) {
    if (existing.input && basename(existing.input) !== basename(input.path)) {
      throw new InputError(
        `${flags.out} holds the result of ${basename(existing.input)}. ` +
          'Choose another --out, or add --batch to give each input its own folder there.',
      );
    }
    return say(`${input.path}: ${describeSkip(existing, flags)}`);
  }
  const files = await withRunner(flags.threads, (runner) =>
    fitInput(input, flags, { runner, onProgress: showProgress }),
  );
  writeResult(flags.out, files);
  say(`${input.path}: ${describeResult(readSummary(files))}`);
  say(`Wrote ${Object.keys(files).join(', ')} in ${flags.out}`);
}
