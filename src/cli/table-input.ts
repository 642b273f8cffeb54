import { InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import { FILL_METHODS, type FillMethod } from '../analysis/table/fill-table.ts';
import {
  EXTRA_NAMES,
  type ExtraName,
  type ExtraSource,
  type Steps,
  type TableRecipe,
} from '../analysis/table/types.ts';
import { hasTableName } from '../formats/tables/is-table.ts';
import type { LongColumns, ReadOptions } from '../formats/tables/options.ts';
import { splitList } from '../formats/wording.ts';
import { readInput } from './disk.ts';
import { repeated, wholeNumber } from './parse.ts';
import type { InputHandler } from './request.ts';

export type TableFlags = ReadOptions &
  Steps &
  Partial<Record<ExtraName, string>> & { wide?: boolean; fill?: boolean; fillMethod?: FillMethod };

function listOption(flags: string, help: string): Option {
  return new Option(flags, help).argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...splitList(text),
  ]);
}

/** Each is named after the field of `ReadOptions` that it gives. */
function readingOptions(): Option[] {
  return [
    new Option(
      '--long <row,column,value>',
      'the columns of a table that has a line per cell',
    ).argParser(parseLong),
    new Option('--sum-repeats', 'add up the lines of a long table that give the same cell'),
    new Option('--absent <meaning>', 'what a cell with no line stands for').choices([
      'missing',
      'zero',
    ]),
    new Option('--header <line>', 'the line of the headings, or 0 for none').argParser(parseLine),
    listOption(
      '--columns <columns>',
      'the columns to fit: headings, positions, ranges A:B, patterns with *',
    ),
    listOption('--labels <columns>', 'the columns that name the rows'),
    listOption('--ignore <columns>', 'the columns to leave out'),
    listOption('--missing <texts>', 'further spellings of a missing value'),
    listOption('--keep <texts>', 'numbers such as -999, and rows such as Total, that are data'),
    new Option('--plain', 'apply no conventions of GEO, GCT, Eurostat or NOAA files'),
    new Option(
      '--separator <character>',
      'what stands between cells: a character, tab or space',
    ).argParser(parseSeparator),
    new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']),
    new Option('--dates <order>', 'the order of day, month and year').choices(['dmy', 'mdy']),
    new Option('--encoding <name>', 'the encoding of a text file, such as windows-1250'),
    new Option('--sheet <name>', 'the sheet of a workbook'),
  ];
}

/** Each is named after the field of `Steps` that it gives, and they are taken in this order. */
function stepOptions(): Option[] {
  return [
    new Option('--sum-by <column>', 'add up the rows that share a label in this column'),
    new Option('--drop <rows>', 'the labels of rows to drop').argParser(repeated),
    new Option('--from <column>', 'the first column to keep, such as 2020-05-01'),
    new Option('--to <column>', 'the last column to keep'),
    new Option('--top <n>', 'keep this many of the largest rows').argParser(wholeNumber(1)),
    new Option('--cumulative', 'turn running totals into changes'),
    new Option('--negatives <meaning>', 'what to make of values below 0').choices([
      'missing',
      'zero',
    ]),
  ];
}

/** The flags of `fpca fit` that concern tables. */
export function tableOptions(): Option[] {
  return [
    ...readingOptions(),
    new Option('--wide', 'read a line per row, though the table looks long').conflicts('long'),
    ...stepOptions(),
    new Option('--weights <column|file>', 'how much each cell counts'),
    new Option('--offsets <column|file>', "known terms on the link's scale"),
    new Option(
      '--exposure <column|file>',
      'a size, such as a population, that the means grow with',
    ),
    new Option('--trials <number|column|file>', 'the trials of a binomial family'),
    new Option(
      '--fill-method <how>',
      'fill with the estimator made for it (default), or from the fit',
    ).choices(FILL_METHODS),
  ];
}

export function fillMethodOf({ fill, fillMethod }: TableFlags): FillMethod | undefined {
  return fillMethod ?? (fill ? 'shrunk' : undefined);
}

export const fitTableInput: InputHandler<TableFlags> = async (request) => {
  const { input, masks, settings, flags, runner, onProgress } = request;
  const given = (options: Option[]): object =>
    Object.fromEntries(
      Object.entries(flags).filter(([name]) =>
        options.some((option) => option.attributeName() === name),
      ),
    );
  const options: ReadOptions = { ...given(readingOptions()), ...(flags.wide && { long: false }) };
  const recipe: TableRecipe = { file: input, options, steps: given(stepOptions()), extras: {} };
  for (const name of EXTRA_NAMES) {
    const text = flags[name];
    if (text !== undefined) recipe.extras[name] = extraSource(name, text);
  }
  return runner.run(
    'table.fitTableFile',
    { recipe, masks, settings, fill: fillMethodOf(flags) },
    { onProgress, split: true },
  );
};

function extraSource(name: ExtraName, text: string): ExtraSource {
  if (name === 'trials' && /^\d+$/.test(text)) return { value: Number(text) };
  const isFile = hasTableName(text) || (text.includes('/') && existsSync(text));
  return isFile ? { file: readInput(text) } : { column: text };
}

function parseLong(text: string): LongColumns {
  const [row, column, value, ...rest] = splitList(text);
  if (value !== undefined && rest.length === 0) return { row, column, value };
  throw new InvalidArgumentError('Give three columns, by heading or by number: ROW,COLUMN,VALUE.');
}

function parseSeparator(text: string): string {
  const separator = /^(tab|\\t)$/.test(text) ? '\t' : text === 'space' ? ' ' : text;
  if (/^[^"\r\n]$/.test(separator)) return separator;
  throw new InvalidArgumentError('Give one character, tab or space.');
}

function parseLine(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a line number, or 0 for no headings.');
}
