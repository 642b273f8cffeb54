import { rowLabels, type Table } from '../../formats/tables/table.ts';
import { quote } from '../../formats/wording.ts';
import { InputError } from '../../fpca/errors.ts';
import { indices, pick } from '../sampling.ts';

/**
 * The numbers of `source`, laid out like `target`'s cells. Rows and columns are matched by label,
 * or by position where the source has no labels. A single column holds for the whole row.
 */
export function align(source: Table, target: Table, name: string): Float64Array {
  const rows = match(rowLabels(source), rowLabels(target), 'row', name);
  const columns =
    source.columns === 1
      ? target.columnLabels.map(() => 0)
      : match(source.columnLabels, target.columnLabels, 'column', name);
  return pick(Float64Array, source.values, source.columns, { rows, columns });
}

function match(have: string[], wanted: string[], noun: string, name: string): number[] {
  const isNumbered = have.every(
    (label, at) => label === `${at + 1}` || label === `Column ${at + 1}`,
  );
  if (
    have.length === wanted.length &&
    (isNumbered || have.every((label, at) => label === wanted[at]))
  ) {
    return indices(have.length);
  }
  const places = new Map<string, number | 'repeated'>();
  have.forEach((label, at) => places.set(label, places.has(label) ? 'repeated' : at));
  return wanted.map((label) => {
    const place = places.get(label);
    if (typeof place === 'number') return place;
    throw new InputError(
      `${name} has ${place ? 'more than one' : 'no'} ${noun} ${quote(label)}. ` +
        `Give it one for each ${noun} of the table, with the same label.`,
    );
  });
}
