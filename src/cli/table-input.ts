import { InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import {
  EXTRA_NAMES,
  type ExtraName,
  type ExtraSource,
  type TableRecipe,
} from '../analysis/table/types.ts';
import type { LongColumns, ReadOptions } from '../formats/tables/options.ts';
import { splitList } from '../formats/wording.ts';
import { readInput } from './disk.ts';
import type { InputHandler } from './request.ts';

export type TableFlags = ReadOptions & Partial<Record<ExtraName, string>>;

/** The flags of `fpca fit` that concern tables. */
export function tableOptions(): Option[] {
  return [
    new Option(
      '--long <row,column,value>',
      'the columns of a table that has a line per cell',
    ).argParser(parseLong),
    new Option('--sum-repeats', 'add up the lines of a long table that give the same cell'),
    new Option('--header <line>', 'the line of the headings, or 0 for none').argParser(parseLine),
    new Option('--labels <columns>', 'the columns that name the rows').argParser(splitList),
    new Option('--ignore <columns>', 'the columns to leave out').argParser(splitList),
    new Option('--missing <texts>', 'further spellings of a missing value').argParser(splitList),
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
    new Option('--dates <order>', 'the order of day, month and year').choices(['dmy', 'mdy']),
    new Option('--encoding <name>', 'the encoding of a text file, such as windows-1250'),
    new Option('--sheet <name>', 'the sheet of a workbook'),
    new Option('--weights <column|file>', 'how much each cell counts'),
    new Option('--offsets <column|file>', "known terms on the link's scale"),
    new Option(
      '--exposure <column|file>',
      'a size, such as a population, that the means grow with',
    ),
    new Option('--trials <number|column|file>', 'the trials of a binomial family'),
  ];
}

export const fitTableInput: InputHandler<TableFlags & { fill?: boolean }> = async (request) => {
  const { input, masks, settings, flags, runner, onProgress } = request;
  const { long, sumRepeats, header, labels, ignore, missing, decimal, dates, encoding, sheet } =
    flags;
  const options = {
    long,
    sumRepeats,
    header,
    labels,
    ignore,
    missing,
    decimal,
    dates,
    encoding,
    sheet,
  };
  const recipe: TableRecipe = { file: input, options, steps: {}, extras: {} };
  for (const name of EXTRA_NAMES) {
    const text = flags[name];
    if (text !== undefined) recipe.extras[name] = extraSource(name, text);
  }
  return runner.run(
    'table.fitTableFile',
    { recipe, masks, settings, fill: flags.fill },
    { onProgress, split: true },
  );
};

function extraSource(name: ExtraName, text: string): ExtraSource {
  if (name === 'trials' && /^\d+$/.test(text)) return { value: Number(text) };
  const isFile = /\.(csv|tsv|txt|xlsx)$/i.test(text) || (text.includes('/') && existsSync(text));
  return isFile ? { file: readInput(text) } : { column: text };
}

function parseLong(text: string): LongColumns {
  const [row, column, value, ...rest] = splitList(text);
  if (value !== undefined && rest.length === 0) return { row, column, value };
  throw new InvalidArgumentError('Give three columns, by heading or by number: ROW,COLUMN,VALUE.');
}

function parseLine(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a line number, or 0 for no headings.');
}
