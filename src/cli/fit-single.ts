import { isAbsolute, join } from 'node:path';
import { readSummary } from '../analysis/report/files.ts';
import { InputError } from '../fpca/errors.ts';
import { isResultOf, summaryIn } from './batch-folder.ts';
import type { FitFlags } from './fit-flags.ts';
import { describeResult, describeSkip, fitInput } from './fit-input.ts';
import type { Input } from './inputs.ts';
import { say, sayWritten, showProgress } from './progress.ts';
import { ResultFolder } from './result-folder.ts';
import { withRunner } from './runners.ts';

const KEEP_BOTH = 'To keep both, choose another --out, or add --batch.';

/** Fits one input on all threads, straight into the output folder. */
export async function fitSingle(input: Input, flags: FitFlags): Promise<void> {
  const existing = summaryIn(flags.out);
  const owner = existing?.input;
  const other =
    owner &&
    !isResultOf(existing, flags.out, input.path) &&
    (isAbsolute(owner) ? owner : join(flags.out, owner));
  if (existing && flags.skipExisting) {
    if (other) throw new InputError(`${flags.out} holds the result of ${other}. ${KEEP_BOTH}`);
    return say(`${input.path}: ${describeSkip(existing, flags)}`);
  }
  const folder = new ResultFolder(flags.out);
  const files = await withRunner(flags.threads, (runner) =>
    fitInput(input, flags, { runner, onProgress: showProgress, folder }),
  );
  const report = folder.write(files);
  say(`${input.path}: ${describeResult(readSummary(files))}`);
  if (other) say(`  warning: This replaced the result of ${other}. ${KEEP_BOTH}`);
  sayWritten(flags.out, files, report);
}
