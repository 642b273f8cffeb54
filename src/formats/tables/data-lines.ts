import { InputError } from '../../fpca/errors.ts';
import { counted } from '../wording.ts';
import { filledCells, isBlank, isNumber, textOf, wordKind } from './cells.ts';
import type { Header } from './header.ts';
import type { Cell, Sheet } from './sheet.ts';

export const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|totale?|totaal|合计|合計|итого):?$/i;
const REMARK = /^(#\s|```|\*+\s|(sources?|notes?)\b.*:)/i;

/** What HTSeq and STAR count beside the genes. Early HTSeq wrote no underscores in front. */
const TALLY =
  /^((__)?(no_feature|too_low_aQual|not_aligned|alignment_not_unique)|__ambiguous|N_(unmapped|multimapping|noFeature|ambiguous))$/;

export type SkipReason = 'total' | 'tally' | 'remark' | 'empty';

export interface DataVisitor {
  data(cells: Cell[], line: number): void;
  /** A line below the headings that is not data. */
  skipped?(text: string, line: number, reason: SkipReason): void;
}

/** Visits the lines of the table itself, passing over empty lines, remarks, totals and tallies. */
export function eachDataLine(sheet: Sheet, header: Header, visitor: DataVisitor): void {
  const labelColumns = [...new Set([0, ...header.textColumns])];
  const width = header.headings.length;
  let afterGap = false;
  let afterTally = false;
  sheet.eachLine((cells, line) => {
    if (line < header.firstLine) return false;
    if (cells.every(isBlank)) {
      if (width > 1 && cells.length === width) visitor.skipped?.('', line, 'empty');
      afterGap = true;
      return false;
    }
    const labels = labelColumns.map((at) => String(cells[at]).trim());
    const isKept = labels.some((label) => header.kept.includes(label));
    const total = labels.find((label) => TOTAL.test(label));
    afterTally = TALLY.test(labels[0]) || (afterTally && labels[0] === 'ambiguous');
    if (isKept) visitor.data(cells, line);
    else if (total) visitor.skipped?.(total, line, 'total');
    else if (afterTally) visitor.skipped?.(labels[0], line, 'tally');
    else if (isRemark(cells, width, afterGap))
      visitor.skipped?.(textOf(filledCells(cells)[0]), line, 'remark');
    else {
      afterGap = false;
      visitor.data(cells, line);
    }
    return false;
  });
}

/** A line with more or fewer cells than the others may have its values in the wrong columns. */
export function checkWidth(cells: Cell[], line: number, fewest: number, most: number): void {
  if (cells.length >= fewest && (cells.length <= most || cells.slice(most).every(isBlank))) return;
  const remedy =
    cells.length < fewest
      ? 'Give each missing value an empty cell, and check that the file is complete.'
      : 'Put quotes around a cell that holds the separator.';
  throw new InputError(
    `Line ${line} has ${counted(cells.length, 'cell')} where the table has ${most}. ${remedy}`,
  );
}

function isRemark(cells: Cell[], width: number, afterGap: boolean): boolean {
  const isMarked = REMARK.test(String(cells[0]));
  if (width === 1 || !(isMarked || afterGap || cells.length === 1)) return false;
  if (isMarked && cells.length !== width) return true;
  const filled = filledCells(cells);
  return filled.length === 1 && !isNumber(filled[0]) && wordKind(filled[0]) === 'text';
}
