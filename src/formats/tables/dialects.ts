import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { counted, quote } from '../wording.ts';
import type { ReadOptions } from './options.ts';
import type { Declared } from './sheet.ts';

/** A text with its publisher's conventions taken out. Every line keeps its number. */
export interface PlainText {
  text: string;
  separator?: string;
  declared?: Declared;
  /** What was done, for the warning. */
  change?: string;
}

type Dialect = (text: string, options: ReadOptions) => PlainText | undefined;

/** NCBI GEO's series matrix and SOFT files describe the study on lines that start with a mark. */
const geo: Dialect = (text, { header }) => {
  if (!/^\s*"?[!^][a-z_]+/i.test(text)) return undefined;
  let marked = 0;
  const lines = text.split('\n').map((line, at) => {
    if (!/^("?[!^]|#\S+ =)/.test(line) || at + 1 === header) return line;
    marked++;
    return '';
  });
  return {
    text: lines.join('\n'),
    change: `Left out as a description: ${counted(marked, 'line')} starting with "!"`,
  };
};

/** The Broad Institute's GCT. Line 2 counts the rows and columns, and from 1.3 on the annotations. */
const gct: Dialect = (text) => {
  const start = /^#1\.[23]\t* *\n(\d+)\s(\d+)(?:[\t ](\d+)[\t ](\d+))?[\t ]*\n/.exec(text);
  if (!start) return undefined;
  const [rows, , columns, lines] = [start[1], start[2], start[3] ?? 1, start[4] ?? 0].map(Number);
  const body = text.slice(start[0].length);
  const found = (body.match(/^.*\S/gm)?.length ?? 0) - 1 - lines;
  if (found !== rows) {
    throw new InputError(
      `Line 2 gives ${counted(rows, 'row')}, but there are ${Math.max(0, found)}. Correct it, or copy the file again.`,
    );
  }
  return {
    text: `\n\n${body}`,
    separator: '\t',
    declared: { header: 3, firstLine: 4 + lines, annotations: 1 + columns },
  };
};

const FLAGGED =
  /([\t,;]"?(?:-?[\d.]+(?= )|:)) ?(?:[b-fimnprsuz]{1,4}(?:@[A-Z])?|@[A-Z]) ?(?=["\t,;]|$)/gm;

/** Eurostat writes letters such as p, for provisional, after a number or after the : of a gap. */
const eurostat: Dialect = (text) => {
  const hasCorner = /^[^\t\n]*(,\w+\\\w+|\\(time|time_period|geo)) ?\t/i.test(text);
  if (!hasCorner && !/[\t,;]: ?[a-z]*([\t,;]|$)/m.test(text)) return undefined;
  const flagged = text.match(FLAGGED);
  const declared = hasCorner ? { separator: '\t', declared: { header: 1, annotations: 1 } } : {};
  return {
    ...declared,
    text: text.replace(FLAGGED, '$1'),
    change: flagged
      ? `The letters after a value, as in ${quote(flagged[0].slice(1).trim())}, are dropped as flags (${counted(flagged.length, 'cell')})`
      : undefined,
  };
};

/** NOAA PSL's climate indices: the first and last year, a line for each, the missing value, remarks. */
const climateIndex: Dialect = (text) => {
  const [, first, last] = (/^[ \t]*(\d{1,4})[ \t]+(\d{4})[ \t]*\n/.exec(text) ?? []).map(Number);
  if (!(last >= first)) return undefined;
  const count = last - first + 1;
  const lines = text.split('\n', count + 2);
  const years = lines.slice(1, count + 1).map((line) => line.trim().split(/\s+/));
  const isSeries =
    years.length === count &&
    years.every(([year, ...values], at) => Number(year) === first + at && values.length > 1);
  const footer = lines[count + 1]?.trim().split(/\s+/) ?? [''];
  if (!isSeries || (footer.length === years[0].length && Number(footer[0]) === last + 1))
    return undefined;
  const code = parseFloat(footer[0]);
  const headings = years[0].map((_, column) => column || 'year');
  return {
    text: [headings, ...years].map((cells) => cells.join(' ')).join('\n'),
    separator: ' ',
    declared: { header: 1, annotations: 1, codes: Number.isNaN(code) ? undefined : [code] },
    change: `Line 1 is read as a range of years, and whatever follows line ${count + 1} as a footer`,
  };
};

const DIALECTS = [geo, gct, climateIndex, eurostat];

export function toPlainText(text: string, options: ReadOptions): PlainText & { notes: string[] } {
  for (const dialect of options.plain ? [] : DIALECTS) {
    const plain = dialect(text, options);
    if (!plain) continue;
    const { change } = plain;
    return {
      ...plain,
      notes: change ? [guessed(change, 'read it as a plain table', '--plain')] : [],
    };
  }
  return { text, notes: [] };
}
