import { join } from 'node:path';
import { readSummary } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import { inputName, summaryIn } from './batch-folder.ts';
import { writeResult } from './disk.ts';
import type { FitFlags } from './fit-flags.ts';
import { describeResult, describeSkip, fitInput } from './fit-input.ts';
import type { Input } from './inputs.ts';
import { say, showProgress } from './progress.ts';
import { withRunner } from './runners.ts';

const KEEP_BOTH = 'To keep both, choose another --out, or add --batch.';

/** Fits one input on all threads, straight into the output folder. */
export async function fitSingle(input: Input, flags: FitFlags): Promise<void> {
  const existing = summaryIn(flags.out);
  const owner = existing?.input;
  const other = owner && owner !== inputName(flags.out, input.path) && join(flags.out, owner);
  if (existing && flags.skipExisting) {
    if (other) throw new InputError(`${flags.out} holds the result of ${other}. ${KEEP_BOTH}`);
    return say(`${input.path}: ${describeSkip(existing, flags)}`);
  }
  const files = await withRunner(flags.threads, (runner) =>
    fitInput(input, flags, { runner, onProgress: showProgress }),
  );
  writeResult(flags.out, files);
  say(`${input.path}: ${describeResult(readSummary(files))}`);
  if (other) say(`  warning: This replaced the result of ${other}. ${KEEP_BOTH}`);
  say(`Wrote ${Object.keys(files).join(', ')} in ${flags.out}`);
}
