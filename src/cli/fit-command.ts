import { Command } from 'commander';
import { resolveSettings } from '../fpca/settings.ts';
import { holdsBatch } from './batch-folder.ts';
import { checkWritable } from './disk.ts';
import { fitBatch } from './fit-batch.ts';
import { FIT_OPTIONS, type FitFlags } from './fit-flags.ts';
import { fitSingle } from './fit-single.ts';
import { listInputs } from './inputs.ts';
import { isPattern } from './patterns.ts';
import { describeError } from './progress.ts';
import { settingsOf } from './setting-flags.ts';
import { isFolderOfInputs } from './table-folder.ts';

export function fitCommand(): Command {
  const command = new Command('fit')
    .description('fit images or tables, and write the results')
    .usage('<input...> --out <dir> [options]')
    .argument('<input...>', 'images, tables, projects, or folders of them')
    .action(runFit);
  for (const [heading, options] of Object.entries(FIT_OPTIONS)) {
    command.optionsGroup(`${heading}:`);
    for (const option of options) command.addOption(option);
  }
  return command;
}

async function runFit(paths: string[], flags: FitFlags, command: Command): Promise<void> {
  const mistake = mistakeIn(flags);
  if (mistake) command.error(`error: ${mistake}`);
  checkWritable(flags.out);
  const inputs = listInputs(paths, flags);
  const batch =
    flags.batch ||
    paths.length > 1 ||
    isFolderOfInputs(paths[0]) ||
    isPattern(paths[0]) ||
    // One more input for an earlier batch joins it.
    holdsBatch(flags.out);
  await (batch ? fitBatch(inputs, flags) : fitSingle(inputs[0], flags));
}

/** What is wrong with the call, whatever its inputs hold. */
function mistakeIn(flags: FitFlags): string | undefined {
  if (flags.out === '') return '--out needs the name of a folder.';
  if (flags.mask === undefined && (flags.maskLabel || flags.scaleMask)) {
    return '--mask-label and --scale-mask need a --mask.';
  }
  try {
    resolveSettings(settingsOf(flags));
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}
