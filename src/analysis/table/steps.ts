import { isIsoDate, readDates } from '../../formats/tables/dates.ts';
import { rowLabels } from '../../formats/tables/table.ts';
import { counted, named, quote, splitList } from '../../formats/wording.ts';
import { InputError } from '../../fpca/errors.ts';
import { indices } from '../sampling.ts';
import { differenceColumns, select, sumRows } from './reshape.ts';
import type { Steps, TableData } from './types.ts';

export interface Stepped {
  table: TableData;
  /** How many values were below zero before the last step. */
  negatives: number;
}

/** Fewer columns than this may well rise by chance, or by their units. */
const FEWEST_TOTALS = 8;
const RISES_PER_FALL = 30;

export function applySteps(read: TableData, steps: Steps): Stepped {
  const summed = steps.sumBy === undefined ? read : sumRows(read, steps.sumBy);
  const columns = keptColumns(summed, steps);
  const { dropped, notes } = droppedRows(summed, steps.drop);
  const rows = keptRows(summed, columns, dropped, steps);
  const isWhole = isAll(rows, summed.rows) && isAll(columns, summed.columns);
  const kept = isWhole ? summed : select(summed, rows, columns);
  const table = {
    ...(steps.cumulative ? differenceColumns(kept) : kept),
    notes: [...read.notes, ...notes],
  };
  const negatives = table.values.reduce((sum, value) => (value < 0 ? sum + 1 : sum), 0);
  if (!steps.negatives || negatives === 0) return { table, negatives };

  const replacement = steps.negatives === 'zero' ? 0 : NaN;
  const values = table.values.map((value) => (value < 0 ? replacement : value));
  const note = `Treated ${counted(negatives, 'negative value')} as ${steps.negatives}.`;
  return { table: { ...table, values, notes: [...table.notes, note] }, negatives };
}

/** Whether the rows rise and hardly ever fall. Real running totals have the odd correction. */
export function looksCumulative({ values, columns }: TableData): boolean {
  let [rises, falls] = [0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    if (cell % columns === 0) continue;
    if (values[cell] > values[cell - 1]) rises++;
    else if (values[cell] < values[cell - 1]) falls++;
  }
  return columns >= FEWEST_TOTALS && rises > RISES_PER_FALL * falls;
}

function isAll(kept: number[], length: number): boolean {
  return kept.length === length && kept.every((index, at) => index === at);
}

/**
 * Dates are put in order first. For running totals, the range takes in the column before it, which
 * its first change needs.
 */
function keptColumns(
  { columnLabels: labels }: TableData,
  { from, to, cumulative }: Steps,
): number[] {
  const order = indices(labels.length);
  if (from === undefined && to === undefined && !cumulative) return order;
  if (labels.every(isIsoDate)) order.sort((a, b) => labels[a].localeCompare(labels[b]));
  const find = (given: string): number => {
    // Dates are rewritten as they are read, and the user may give one as the file spells it.
    const label = labels.includes(given) ? given : (readDates([given]).dates?.[0] ?? given);
    if (labels.includes(label)) return order.indexOf(labels.indexOf(label));
    const [start, end] = [order[0], order[order.length - 1]].map((column) => quote(labels[column]));
    throw new InputError(`There is no column ${quote(given)}. Choose one from ${start} to ${end}.`);
  };
  const first = from === undefined ? 0 : find(from);
  const last = to === undefined ? labels.length - 1 : find(to);
  if (last < first) throw new InputError('The last column comes before the first. Swap them.');
  if (cumulative && last === 0) {
    throw new InputError('Changes need two columns or more. Keep a wider range of columns.');
  }
  return order.slice(cumulative ? Math.max(0, first - 1) : first, last + 1);
}

/** A row answers to its whole label or to any column's part of it. Labels may have commas. */
function droppedRows(
  table: TableData,
  drop: string[] = [],
): { dropped: Set<number>; notes: string[] } {
  const dropped = new Set<number>();
  if (drop.length === 0) return { dropped, notes: [] };
  const whole = rowLabels(table);
  const rowsOf = (label: string): number[] =>
    indices(table.rows).filter(
      (row) =>
        whole[row] === label || table.labelColumns.some(({ labels }) => labels[row] === label),
    );
  const unknown = [];
  for (const label of drop.flatMap((text) => (rowsOf(text).length > 0 ? text : splitList(text)))) {
    const rows = rowsOf(label);
    if (rows.length === 0) unknown.push(label);
    for (const row of rows) dropped.add(row);
  }
  const note = `Nothing is dropped for the ${named('label', unknown)}, which no row has. Check the spelling.`;
  return { dropped, notes: unknown.length > 0 ? [note] : [] };
}

function keptRows(
  table: TableData,
  columns: number[],
  dropped: Set<number>,
  steps: Steps,
): number[] {
  const rows = indices(table.rows).filter((row) => !dropped.has(row));
  if (rows.length === 0) throw new InputError('Every row is dropped. Keep at least one.');
  if (!steps.top) return rows;
  const sizes = indices(table.rows).map((row) => {
    const values = columns.map((column) => table.values[row * table.columns + column]);
    const known = values.filter((value) => !Number.isNaN(value));
    return steps.cumulative ? (known.at(-1) ?? 0) : known.reduce((sum, value) => sum + value, 0);
  });
  return rows.sort((a, b) => sizes[b] - sizes[a]).slice(0, steps.top);
}
