import { isBlank, numberOf, textOf } from './cells.ts';
import { serialDate } from './dates.ts';
import type { Cell, Line } from './sheet.ts';

/** What the first lines show of each column. */
export type ColumnKind = 'numbers' | 'answers' | 'text' | 'empty';

const LABEL_HEADING =
  /^(id|name|label|sample|subject|site|plot|species|city|country|region|state|gene|item|row|date|year)s?$/i;

/** Whether a line of numbers names the columns, as years, wavelengths and 0, 1, 2 do. */
export function isNumericHeader(
  { cells }: Line,
  next: Line | undefined,
  kinds: ColumnKind[],
): boolean {
  if (!next) return false;
  const valuesIn = (line: Cell[]): number[] =>
    line
      .filter((_, column) => kinds[column] === 'numbers' && !(column === 0 && isBlank(cells[0])))
      .map((cell) => numberOf(String(cell).replace(',', '.'), 'point'));
  const labels = cells.filter((_, column) => kinds[column] === 'text').map(textOf);
  const hasCorner = labels.length > 0 && labels.every((label) => !label);
  if (hasCorner || labels.some((label) => LABEL_HEADING.test(label))) return true;

  const [axis, below] = [valuesIn(cells), valuesIn(next.cells)];
  if (axis.length < 2 || !isOrdered(axis)) return false;
  if (axis.every(isTime) && !below.every(isTime)) return true;
  // Short runs turn up by chance among data, unless something else marks them as headings.
  const isMarked = labels.length > 0 || isBlank(cells[0]) || cells.slice(0, 2).join() === '0,1';
  if (isEven(axis) && !isEven(below) && axis.length >= (isMarked ? 3 : 5)) return true;
  return axis.length >= 8 && !isOrdered(below);
}

function isTime(value: number): boolean {
  const isYear = Number.isInteger(value) && value >= 1800 && value <= 2200;
  return isYear || serialDate(String(value)) !== undefined;
}

const steps = (values: number[]): number[] =>
  values.slice(1).map((value, index) => value - values[index]);

function isOrdered(values: number[]): boolean {
  return steps(values).every((step) => step > 0) || steps(values).every((step) => step < 0);
}

function isEven(values: number[]): boolean {
  return steps(values).every(
    (step, _, [first]) => Math.abs(step - first) <= 1e-9 * Math.abs(first),
  );
}
