import { Option } from 'commander';
import { EXTRA_EXPORTS, type ExtraExportName } from '../analysis/image/extra-exports.ts';
import type { ImageFiles } from '../analysis/image/open.ts';
import type { LayerOptions } from '../analysis/image/types.ts';
import type { Settings } from '../fpca/types.ts';
import { repeated, selection, wholeNumber, wordList } from './parse.ts';
import { threadsOption } from './runners.ts';
import { SETTING_OPTIONS } from './setting-flags.ts';
import { tableOptions, type TableFlags } from './table-input.ts';

export interface ImageFlags
  extends Pick<LayerOptions, 'values' | 'extent'>, Pick<Settings, 'regions'> {
  /** From 1. */
  frame?: number;
  maskLabel?: string[];
  scaleMask?: boolean;
  maskOrder?: ImageFiles['maskOrder'];
  maskOrientation?: ImageFiles['maskOrientation'];
  select?: ImageFiles['selection'];
  crop?: boolean;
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

export const SELECT_OPTION = option(
  '--select <what>',
  'find the region of an image that has no mask: lungs, or the object in box:X,Y,W,H',
  selection,
);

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
    SELECT_OPTION,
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
    new Option('--crop', 'crop the exports cutout and object to the region'),
  ],
  Tables: tableOptions(),
  Running: [
    threadsOption(),
    new Option('--batch', 'give even a single input a folder of its own and a line in summary.csv'),
    new Option('--skip-existing', 'leave out the inputs whose results are there already'),
  ],
};

/** A region that was found comes with a picture to check it by. */
export function extrasOf({ export: extras = [], select }: ImageFlags): ExtraExportName[] {
  return select ? [...extras, 'outline'] : extras;
}

/** Those of some options that were given, as they are typed. */
export function givenAmong(options: Option[], flags: FitFlags): string[] {
  return options.filter((option) => option.attributeName() in flags).map(({ long }) => `${long}`);
}
