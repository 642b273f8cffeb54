import { EXTRA_EXPORTS } from '../analysis/image/extra-exports.ts';
import { SUMMARY_FILE } from '../analysis/report/files.ts';
import { extrasOf, type FitFlags } from './fit-flags.ts';
import type { OutputNames } from './result-folder.ts';

/**
 * What `fpca fit` will write, so that a file in the way is found before the fit. A name that is
 * missing here is protected all the same, only after it.
 */
export function outputNames(kind: 'image' | 'table', flags: FitFlags): OutputNames {
  const extras = extrasOf(flags).map((name) => EXTRA_EXPORTS[name].file);
  const hasRegions = flags.regions || flags.select === 'lungs' || (flags.mask ?? []).length > 1;
  const own =
    kind === 'table'
      ? ['fitted.csv', 'completed.csv', 'scores.csv', 'loadings.csv']
      : [
          'reconstruction.png',
          'difference.png',
          'mask.png',
          ...(hasRegions ? ['regions.csv'] : []),
          ...extras,
        ];
  const filled = kind === 'table' ? 'filled-cells.csv' : 'filled.png';
  return [SUMMARY_FILE, 'arrays.npz', ...own, ...(flags.fill ? [filled] : [])];
}
