import { findColumn } from '../../formats/tables/column-names.ts';
import { detectLayout, type Layout } from '../../formats/tables/layout.ts';
import { buildTable, openSheet, readTable } from '../../formats/tables/read-table.ts';
import type { Sheet } from '../../formats/tables/sheet.ts';
import { readingAs } from '../../formats/refusals.ts';
import { align } from './align.ts';
import { applySteps } from './steps.ts';
import { EXTRA_NAMES, type TableData, type TableRecipe } from './types.ts';

/** Reads the file, takes the steps and attaches the extras. */
export async function loadTable(recipe: TableRecipe): Promise<TableData> {
  const read = await readingAs(recipe.file.name, 'a table', async () => {
    const sheet = await openSheet(recipe.file.bytes, recipe.options);
    return readCells(sheet, layoutOf(sheet, recipe), recipe);
  });
  return addOuterExtras(applySteps(read, recipe.steps).table, recipe);
}

/** A column that holds an extra is not part of the table. */
export function layoutOf(sheet: Sheet, { options, extras }: TableRecipe): Layout {
  const taken = Object.values(extras).flatMap((source) =>
    source && 'column' in source ? [source.column] : [],
  );
  if (taken.length === 0) return detectLayout(sheet, options);
  return detectLayout(sheet, { ...options, ignore: [...(options.ignore ?? []), ...taken] });
}

/** The table as the file has it, with the extras that are columns of the same file. */
export function readCells(
  sheet: Sheet,
  layout: Layout,
  { options, extras }: TableRecipe,
): TableData {
  const { table, notes } = buildTable(sheet, layout, options);
  const data: TableData = { ...table, extras: {}, notes };
  for (const name of EXTRA_NAMES) {
    const source = extras[name];
    if (!source || !('column' in source)) continue;
    const alone = withValuesFrom(layout, findColumn(layout.headings, source.column));
    data.extras[name] = align(
      buildTable(sheet, alone, { ...options, absent: 'missing' }).table,
      table,
      name,
    );
  }
  return data;
}

function withValuesFrom(layout: Layout, value: number): Layout {
  return {
    ...layout,
    long: layout.long && { ...layout.long, value },
    roles: layout.roles.map((role, at) =>
      at === value ? 'value' : role === 'value' ? 'ignore' : role,
    ),
  };
}

/** Extras from outside the file belong to the finished table, so they come after the steps. */
export async function addOuterExtras(table: TableData, recipe: TableRecipe): Promise<TableData> {
  const extras = { ...table.extras };
  const notes = [...table.notes];
  const { decimal, dates, keep } = recipe.options;
  for (const name of EXTRA_NAMES) {
    const source = recipe.extras[name];
    if (!source || 'column' in source) continue;
    if ('value' in source) {
      extras[name] = new Float64Array(table.values.length).fill(source.value);
      continue;
    }
    const { file } = source;
    const read = await readingAs(file.name, 'a table', () =>
      readTable(file.bytes, { decimal, dates, keep }),
    );
    extras[name] = align(read.table, table, file.name);
    notes.push(...read.notes.map((note) => `${file.name}: ${note}`));
  }
  return { ...table, extras, notes };
}
