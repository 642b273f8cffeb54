import { readSummary, SUMMARY_FILE, writeJson } from '../analysis/report/files.ts';
import type { ResultFiles, Summary } from '../analysis/report/files.ts';
import { counted } from '../formats/wording.ts';
import { InputError } from '../fpca/errors.ts';
import { inputName } from './batch-folder.ts';
import { givenAmong, type FitFlags } from './fit-flags.ts';
import { handlerFor } from './handlers.ts';
import { readMaskFiles } from './image-input.ts';
import type { Input } from './inputs.ts';
import { outputNames } from './output-names.ts';
import type { FitRequest } from './request.ts';
import { settingsOf } from './setting-flags.ts';
import { readFileOrTableFolder } from './table-folder.ts';

/** Fits one input, whatever its kind, and returns the files of its result. */
export async function fitInput(
  { path, maskPaths, problem }: Input,
  flags: FitFlags,
  context: Pick<FitRequest, 'runner' | 'onProgress' | 'folder'>,
): Promise<ResultFiles> {
  const input = readFileOrTableFolder(path);
  if (problem) throw new InputError(problem);
  const masks = readMaskFiles(maskPaths);
  const { handler, ignored, kind } = handlerFor(input, flags);
  if (kind) context.folder?.check(outputNames(kind, flags));
  const files = await handler({ input, masks, flags, settings: settingsOf(flags), ...context });
  const { formatVersion, ...rest } = readSummary(files);
  const summary = { formatVersion, input: inputName(flags.out, path), ...rest };
  for (const flag of givenAmong(ignored, flags)) {
    summary.warnings.push(`The option ${flag} does not apply to this kind of input.`);
  }
  return { ...files, [SUMMARY_FILE]: writeJson(summary) };
}

/** A line on the result, then one for each warning. */
export function describeResult({ channels, warnings, fitSeconds, fill }: Summary): string {
  const each = (show: (channel: Summary['channels'][number]) => string | number): string =>
    channels.map(show).join('/');

  const outcome = [
    `rank ${each(({ rank }) => rank)}`,
    counted(channels[0].cells, 'cell'),
    `RMSE ${each(({ rmse }) => rmse.toPrecision(4))}`,
    `${each(({ explained }) => (100 * explained).toFixed(1))}% explained`,
    `${fitSeconds.toFixed(2)} s`,
  ];
  const notes = [...describeFill(fill), ...warnings.map((warning) => `warning: ${warning}`)];
  return [outcome.join(', '), ...notes].join('\n  ');
}

function describeFill({
  cells,
  heldOutError,
  baselineError,
  measure,
}: Summary['fill'] = {}): string[] {
  if (!cells || !measure || !heldOutError || !baselineError) return [];
  const errors = `${heldOutError.toPrecision(3)}, against ${baselineError.toPrecision(3)} for the column means`;
  return [`filled ${counted(cells, 'cell')}; error on hidden cells ${errors} (${measure})`];
}

export function describeSkip({ settings }: Summary, flags: FitFlags): string {
  const differing = Object.entries(settingsOf(flags))
    .filter(([name, value]) => settings[name] !== value)
    .map(([name]) => name);
  if (differing.length === 0) return 'skipped, as its result exists';
  return `skipped, although its result was made with another ${differing.join(' and ')}`;
}
