import Papa from 'papaparse';
import { InputError } from '../../fpca/errors.ts';
import { MAX_CELLS } from '../limits.ts';
import { counted } from '../wording.ts';
import { decodeText } from './decode-text.ts';
import { toPlainText } from './dialects.ts';
import { isMatrixMarket, matrixSheet, readMatrixMarket } from './matrix-market.ts';
import type { ReadOptions } from './options.ts';
import { MAX_COLUMNS, type LineVisitor, type Sheet } from './sheet.ts';

/** In order of preference: a comma or a space is the likeliest to stand inside a cell. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
/** A long table takes three fields for each cell. */
const MAX_FIELDS = 4 * MAX_CELLS;
const SAMPLE_LENGTH = 1 << 18;
const SAMPLE_LINES = 50;
const CHUNK_LENGTH = 1 << 20;

/** CSV, TSV and the like, in any encoding and with any line ends. */
export async function openTextSheet(bytes: Uint8Array, options: ReadOptions): Promise<Sheet> {
  const { text: decoded, encoding, notes } = await decodeText(bytes, options.encoding);
  checkIsText(decoded);
  const lines = decoded.replace(/\r\r?\n|\r/g, '\n');
  if (isMatrixMarket(lines)) return matrixSheet(readMatrixMarket(lines, options.absent));
  const stated = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(lines);
  const plain = toPlainText(lines.slice(stated?.[0].length), options);
  const separator =
    options.separator ?? stated?.[1] ?? plain.separator ?? detectSeparator(plain.text);
  const text = tidy(plain.text, separator);
  checkFieldCount(text, separator);
  return {
    text: { encoding, separator },
    declared: plain.declared,
    notes: [...notes, ...plain.notes],
    eachLine: (visit) => parse(text, separator, visit),
  };
}

function checkIsText(text: string): void {
  const sample = text.slice(0, 4096);
  const controls = sample.replace(/\P{Cc}|\s/gu, '').length;
  if (controls > 4 + sample.length / 20) {
    throw new InputError('This is neither text nor an xlsx workbook. Save the table as CSV.');
  }
}

/** Removes the spaces that line up columns, or that would hide a cell's opening quote. */
function tidy(text: string, separator: string): string {
  if (separator === ' ') return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
  if (!text.includes(`${separator} "`)) return text;
  return text.replace(/"[^"]*"| (?=")/g, (match) => (match === ' ' ? '' : match));
}

/** The separator that cuts the most lines into the same number of cells. */
function detectSeparator(text: string): string {
  const sample = text.replace(/^\n+/, '').slice(0, SAMPLE_LENGTH);
  const scores = SEPARATORS.map((separator) => {
    const { data } = Papa.parse<string[]>(tidy(sample, separator), {
      delimiter: separator,
      newline: '\n',
      preview: SAMPLE_LINES,
    });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    const agreeing = Math.max(0, ...widths.map((a) => widths.filter((b) => a === b).length));
    // Spaces stand in titles and labels, so they have to do much better than the others.
    return separator === ' ' ? agreeing / 3 : agreeing + widths.length / 100;
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : SEPARATORS[scores.findIndex((score) => score >= 0.7 * best)];
}

function checkFieldCount(text: string, separator: string): void {
  const separatorCode = separator.charCodeAt(0);
  let fields = 0;
  let inLine = 0;
  for (let at = 0; at < text.length && text.length > MAX_COLUMNS; at++) {
    const code = text.charCodeAt(at);
    if (code === 10) inLine = 0;
    else if (code !== separatorCode) continue;
    if (++fields > MAX_FIELDS || ++inLine > MAX_COLUMNS) {
      throw new InputError(
        `The table is past the limit of ${counted(MAX_CELLS, 'cell')} or ` +
          `${counted(MAX_COLUMNS, 'column')}. Keep fewer rows or columns.`,
      );
    }
  }
}

function parse(text: string, separator: string, visit: LineVisitor): void {
  let line = 1;
  const hasQuotes = text.includes('"');
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    chunkSize: CHUNK_LENGTH,
    step({ data: cells, errors }, parser) {
      if (errors.length > 0) {
        throw new InputError(
          `Line ${line} has a quotation mark that is not closed, or text after a closing one. ` +
            'Correct the line, or save the table again from a spreadsheet.',
        );
      }
      if (visit(cells, line)) parser.abort();
      line += hasQuotes ? cells.join('').split('\n').length : 1;
    },
  });
}
