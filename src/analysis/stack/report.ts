import type { Stack } from '../../formats/stack.ts';
import { writeCsv } from '../../formats/tables/write-csv.ts';
import { writePng } from '../../formats/write/png.ts';
import { writeFloatTiff } from '../../formats/write/tiff.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { SUMMARY_FILE, writeJson, type ResultFiles } from '../report/files.ts';
import { rangeOf, signedRangeOf, type Range } from './levels.ts';
import type { StackFill, StackResult, StackSettings } from './types.ts';

const FORMAT_VERSION = 1;

export const STACK_FILES =
  /^(component-\d+\.png|(mean|unexplained)\.png|(components|filled)\.tif|frames\.csv)$/;

/** The files of a stack's result, but for arrays.npz. `extra` adds to summary.json. */
export function stackReport(
  stack: Stack,
  result: StackResult,
  settings: StackSettings,
  extra: object = {},
): ResultFiles {
  const { fit, fill } = result;
  const { components, pixelMeans, unexplained } = fit;
  const files: ResultFiles = {
    [SUMMARY_FILE]: stackSummary(stack, result, settings, extra),
    'frames.csv': framesCsv(stack, result),
  };
  components.forEach((component, r) => {
    files[`component-${r + 1}.png`] = greyPng(stack, component, signedRangeOf([component]));
  });
  if (fit.centre === 'pixel') files['mean.png'] = greyPng(stack, pixelMeans, rangeOf([pixelMeans]));
  files['unexplained.png'] = greyPng(stack, unexplained, [0, rangeOf([unexplained])[1]]);
  if (stack.position) {
    files['components.tif'] = stackTiff(stack, components);
    if (fill) files['filled.tif'] = stackTiff(stack, fill.frames);
  }
  return files;
}

/** Floats, a band for each plane, placed on the earth as the stack is. */
export function stackTiff({ width, height, position }: Stack, planes: NumericArray[]): Uint8Array {
  return writeFloatTiff({ width, height, planes }, position);
}

/** A cohort's `rmse` is the held-out one, since that is the one to rank its images by. */
export function framesCsv({ names }: Stack, { fit, heldOut }: StackResult): Uint8Array {
  const loadings = fit.loadings.map((_, r) => `loading_${r + 1}`);
  return writeCsv([
    ['name', ...loadings, 'rmse', ...(heldOut ? ['in_sample_rmse'] : []), 'cells'],
    ...names.map((name, f) => [
      name,
      ...fit.loadings.map((own) => own[f]),
      ...(heldOut ? [heldOut.rmse[f]] : []),
      fit.frameRmse[f],
      fit.frameCells[f],
    ]),
  ]);
}

export function stackWarnings({ notes }: Stack, { fit, fill }: StackResult): string[] {
  return [...notes, ...fit.warnings, ...fillWarnings(fill)];
}

export function fillWarnings(fill?: StackFill): string[] {
  if (fill?.filledCells === 0)
    return ['No frame has a gap that another covers, so nothing was filled.'];
  return fill?.hiddenCells === 0
    ? ['No cell could be hidden to try the fill, so its error is not known.']
    : [];
}

export function stackSummary(
  stack: Stack,
  result: StackResult,
  settings: StackSettings,
  extra: object = {},
): Uint8Array {
  const { fit, fill, heldOut } = result;
  const { cells, rmse, explained, converged } = fit;
  const rank = fit.components.length;
  return writeJson({
    formatVersion: FORMAT_VERSION,
    settings: { kind: 'stack', rank: settings.rank ?? 'auto', centre: fit.centre },
    warnings: stackWarnings(stack, result),
    fitSeconds: fit.fitSeconds,
    ...extra,
    rows: stack.height,
    columns: stack.width,
    frames: stack.frames.length,
    unit: stack.unit,
    fill: fill && { ...fill, frames: undefined },
    heldOutFolds: heldOut?.folds,
    channels: [
      {
        name: 'stack',
        rank,
        cells,
        deviance: cells * rmse ** 2,
        explained,
        explainedByComponent: fit.scree.slice(0, rank),
        rmse,
        converged,
      },
    ],
  });
}

/** Transparent where there is no value. */
function greyPng({ width, height }: Stack, values: Float64Array, [low, high]: Range): Uint8Array {
  const levels = new Uint8ClampedArray(values.length);
  const opacity = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    levels[i] = (255 * (values[i] - low)) / (high - low);
    if (!Number.isNaN(values[i])) opacity[i] = 255;
  }
  return writePng({ width, height, planes: opacity.includes(0) ? [levels, opacity] : [levels] });
}
