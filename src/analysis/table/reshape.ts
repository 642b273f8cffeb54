import { named, quote } from '../../formats/wording.ts';
import { InputError } from '../../fpca/errors.ts';
import { indices, pick } from '../sampling.ts';
import { EXTRA_NAMES, type ExtraName, type TableData } from './types.ts';

type PlaneName = ExtraName | 'values';
/** These count things, so they can be added up. */
const ADDITIVE: PlaneName[] = ['values', 'exposure', 'trials'];

/** Makes new values and extras from the old ones. */
function mapPlanes(
  table: TableData,
  make: (plane: Float64Array, name: PlaneName) => Float64Array,
): TableData {
  const extras: TableData['extras'] = {};
  for (const name of EXTRA_NAMES) {
    const plane = table.extras[name];
    if (plane) extras[name] = make(plane, name);
  }
  return { ...table, values: make(table.values, 'values'), extras };
}

export function select(table: TableData, rows: number[], columns: number[]): TableData {
  return {
    ...mapPlanes(table, (plane) => pick(Float64Array, plane, table.columns, { rows, columns })),
    rows: rows.length,
    columns: columns.length,
    labelColumns: table.labelColumns.map(({ heading, labels }) => ({
      heading,
      labels: rows.map((row) => labels[row]),
    })),
    columnLabels: columns.map((column) => table.columnLabels[column]),
  };
}

/** A sum is missing if one of its parts is, since the rest would understate it. */
export function sumRows(table: TableData, heading: string): TableData {
  const headings = table.labelColumns.map((column) => column.heading);
  const by = table.labelColumns[headings.indexOf(heading)];
  if (!by) {
    throw new InputError(
      `${quote(heading)} is not a label column. Sum by the ${named('column', headings)}, or make it one (--labels).`,
    );
  }
  const labels = [...new Set(by.labels)];
  const placeOf = new Map(labels.map((label, place) => [label, place]));
  const { columns } = table;
  const summed = mapPlanes(table, (plane, name) => {
    if (!ADDITIVE.includes(name)) {
      throw new InputError(
        `Rows with ${name} cannot be summed. Give the ${name} of the sums in a file.`,
      );
    }
    const sums = new Float64Array(labels.length * columns);
    by.labels.forEach((label, row) => {
      const start = (placeOf.get(label) ?? 0) * columns;
      for (let at = 0; at < columns; at++) sums[start + at] += plane[row * columns + at];
    });
    return sums;
  });
  return { ...summed, rows: labels.length, labelColumns: [{ heading, labels }] };
}

/** Each column less the one before it. The first has none before it, and is dropped. */
export function differenceColumns(table: TableData): TableData {
  const [rows, earlier] = [indices(table.rows), indices(table.columns - 1)];
  const later = select(
    table,
    rows,
    earlier.map((column) => column + 1),
  );
  const before = pick(Float64Array, table.values, table.columns, { rows, columns: earlier });
  return { ...later, values: later.values.map((value, cell) => value - before[cell]) };
}
