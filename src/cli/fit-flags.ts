import { Option } from 'commander';
import { EXTRA_EXPORTS, type ExtraExportName } from '../analysis/image/extra-exports.ts';
import type { ImageFiles } from '../analysis/image/open.ts';
import type { PictureOptions } from '../analysis/image/types.ts';
import { FAMILY_NAMES } from '../fpca/families/index.ts';
import { MODEL_NAMES } from '../fpca/settings.ts';
import type { Settings } from '../fpca/types.ts';
import { decimal, repeated, wholeNumber, wordList, wordOr } from './parse.ts';
import { threadsOption } from './runners.ts';
import { tableOptions, type TableFlags } from './table-input.ts';

export interface ImageFlags extends Pick<PictureOptions, 'values' | 'extent'> {
  /** From 1. */
  frame?: number;
  maskLabel?: string[];
  scaleMask?: boolean;
  maskOrder?: ImageFiles['maskOrder'];
  maskOrientation?: ImageFiles['maskOrientation'];
  export?: ExtraExportName[];
}

export interface FitFlags extends Settings, ImageFlags, TableFlags {
  out: string;
  mask?: string[];
  fill?: boolean;
  threads: number;
  batch?: boolean;
  skipExisting?: boolean;
}

const EXPORT_NAMES = Object.keys(EXTRA_EXPORTS) as ExtraExportName[];

function option(flags: string, help: string, parse: (text: string) => unknown): Option {
  return new Option(flags, help).argParser(parse);
}

/** Each is named after the setting that it gives. */
const SETTING_OPTIONS = [
  option(
    '--rank <n|bic|aic|cv>',
    'a fixed rank, or what chooses it (default: bic)',
    wordOr(['bic', 'aic', 'cv'], wholeNumber(1)),
  ),
  option('--max-rank <n>', 'the highest rank to try (default: 128)', wholeNumber(1)),
  option('--reference-rank <n>', 'the rank that gives the dispersion', wholeNumber(1)),
  option('--dispersion <number>', "the dispersion, in place of the reference rank's", decimal),
  option('--penalty <number>', "the price of a degree of freedom, in place of BIC's", decimal),
  new Option('--family <name>', 'the distribution of the values (default: normal)').choices(
    FAMILY_NAMES,
  ),
  new Option('--model <name>', 'how columns are treated (default: simple)').choices(MODEL_NAMES),
  option(
    '--tether <auto|number>',
    'the weight, from 0 to 1, of cells outside the region (default: auto)',
    wordOr(['auto'], decimal),
  ),
  option('--starts <n>', 'extra random starts (default: 0)', wholeNumber(0)),
  option('--seed <n>', 'seeds the starts and cross-validation (default: 1)', wholeNumber(0)),
];

/** How an image and its mask are read. */
export const READING_OPTIONS = [
  option('--frame <n>', 'which frame to read, from 1', wholeNumber(1)),
  new Option('--mask-label <name>', 'use only this label of the mask; may be repeated').argParser(
    repeated,
  ),
  new Option('--scale-mask', 'stretch a mask of another size to the image'),
  new Option(
    '--mask-order <order>',
    'which way the runs of a CSV mask go (default: columns)',
  ).choices(['columns', 'rows']),
  new Option(
    '--mask-orientation <how>',
    'whether the mask was drawn after or before the EXIF turn (default: upright)',
  ).choices(['upright', 'stored']),
];

/** The options of `fpca fit`, under the headings of its help. */
export const FIT_OPTIONS = {
  Files: [
    new Option('--out <dir>', 'the folder for the results').makeOptionMandatory(),
    new Option(
      '--mask <file|dir>',
      'the region to fit, or a folder of masks named after the inputs; repeat it to join several',
    ).argParser(repeated),
    new Option('--fill', "also fill in the region's holes, or a table's empty cells"),
  ],
  Model: SETTING_OPTIONS,
  Images: [
    ...READING_OPTIONS,
    new Option(
      '--extent <where>',
      'where the pictures use the prediction (default: region)',
    ).choices(['region', 'rectangle']),
    new Option('--values <how>', 'whether PNG files keep the values or look as shown').choices([
      'kept',
      'shown',
    ]),
    option('--export <list>', `more files: ${EXPORT_NAMES.join(', ')}`, wordList(EXPORT_NAMES)),
  ],
  Tables: tableOptions(),
  Running: [
    threadsOption(),
    new Option('--batch', 'give even a single input a folder of its own and a line in summary.csv'),
    new Option('--skip-existing', 'leave out the inputs whose results are there already'),
  ],
};

/** Only the settings that were given, so that those of a project file can stand for the rest. */
export function settingsOf(flags: FitFlags): Settings {
  const names = SETTING_OPTIONS.map((setting) => setting.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** Those of some options that were given, as they are typed. */
export function givenAmong(options: Option[], flags: FitFlags): string[] {
  return options.filter((option) => option.attributeName() in flags).map(({ long }) => `${long}`);
}
