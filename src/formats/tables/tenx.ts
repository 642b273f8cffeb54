import { InputError } from '../../fpca/errors.ts';
import { counted } from '../wording.ts';
import type { ZipEntry } from '../zip.ts';
import { unpackText } from './decode-text.ts';
import { matrixSheet, readMatrixMarket } from './matrix-market.ts';
import type { ReadOptions } from './options.ts';
import { MAX_COLUMNS, type Sheet } from './sheet.ts';
import type { TenxFiles } from './tenx-files.ts';

const FEATURE_HEADINGS = ['feature', 'name', 'type'];

/** One table from the three files, the way round that its matrix has it. */
export function openTenxSheet(files: TenxFiles<ZipEntry>, { absent }: ReadOptions): Sheet {
  const textOf = (file: ZipEntry): string => new TextDecoder().decode(unpackText(file.read()));
  const linesOf = (file: ZipEntry): string[][] =>
    textOf(file)
      .trimEnd()
      .split(/\r?\n/, MAX_COLUMNS + 1)
      .map((line) => line.split('\t', FEATURE_HEADINGS.length));
  const matrix = readMatrixMarket(textOf(files.matrix), absent);
  const [features, barcodes] = [linesOf(files.features), linesOf(files.barcodes)];
  const fits = (side: string[][], top: string[][]): boolean =>
    side.length === matrix.rows && top.length === matrix.columns;
  const byFeature = fits(features, barcodes);
  if (!byFeature && !fits(barcodes, features)) {
    throw new InputError(
      `The matrix is ${matrix.rows} × ${matrix.columns}, but there are ${counted(features.length, 'feature')} and ` +
        `${counted(barcodes.length, 'barcode')}. Take all three files from the same run.`,
    );
  }
  const [side, top] = byFeature ? [features, barcodes] : [barcodes, features];
  const headings = byFeature ? FEATURE_HEADINGS.slice(0, features[0].length) : ['barcode'];
  return matrixSheet(matrix, {
    headings,
    row: (index) => headings.map((_, column) => side[index][column] ?? ''),
    columns: top.map(([label]) => label),
  });
}
