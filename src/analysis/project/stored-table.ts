import { MAX_CELLS } from '../../formats/limits.ts';
import { jsonBytes, type BundleReader, type BundleWriter } from '../../formats/project/bundle.ts';
import { LABELS, type StoredTable, type StoredTableShape } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';
import type { Table } from '../../formats/tables/table.ts';
import { InputError } from '../../fpca/errors.ts';
import {
  EXTRA_NAMES,
  type ExtraName,
  type ExtraSource,
  type TableData,
  type TableRecipe,
} from '../table/types.ts';
import type { ModelSource } from './types.ts';

type Extras<Value> = Partial<Record<ExtraName, Value>>;
type FileWith<Bytes> = { name: string; bytes: Bytes };
/** A recipe whose files are their bytes, or the names of the parts that hold them. */
type RecipeWith<Bytes> = Pick<TableRecipe, 'options' | 'steps'> & {
  file: FileWith<Bytes>;
  extras: Extras<Exclude<ExtraSource, { file: unknown }> | { file: FileWith<Bytes> }>;
};
type TableShape = Omit<Table, 'values'>;

/** Autosave packs the same table after every edit, and it may have a million labels. */
const packedLabels = new WeakMap<Table, Uint8Array>();

export function packTableShape(parts: BundleWriter, table: Table): StoredTableShape {
  const labels =
    packedLabels.get(table) ?? jsonBytes({ rows: table.labelColumns, columns: table.columnLabels });
  packedLabels.set(table, labels);
  const { rows, columns } = table;
  return { kind: 'table', rows, columns, labels: parts.bytes('table/labels.json', labels) };
}

/** The cells are stored beside their recipe, so that no later change in reading can alter them. */
export function packTable(
  parts: BundleWriter,
  table: TableData,
  recipe?: TableRecipe,
): StoredTable {
  return {
    ...packTableShape(parts, table),
    values: parts.array('table/values', table.values),
    extras: mapExtras(table.extras, (values, name) => parts.array(`table/${name}`, values)),
    notes: table.notes,
    recipe: recipe && mapFiles(recipe, (bytes, role) => parts.bytes(`files/${role}`, bytes)),
  };
}

export function unpackTableShape(parts: BundleReader, stored: StoredTableShape): TableShape {
  const { rows, columns } = stored;
  if (rows * columns === 0) throw damaged('its table has no cells');
  if (rows * columns > MAX_CELLS) {
    throw new InputError(
      `Its table is ${rows} × ${columns}, above the limit of ${MAX_CELLS / 1e6} million cells. ` +
        'Save a part of the table.',
    );
  }
  const labels = parts.json(stored.labels, LABELS);
  if (
    labels.columns.length !== columns ||
    labels.rows.some((each) => each.labels.length !== rows)
  ) {
    throw damaged('its labels do not match its table');
  }
  return { rows, columns, labelColumns: labels.rows, columnLabels: labels.columns };
}

export function unpackTable(parts: BundleReader, stored: StoredTable): ModelSource {
  const shape = unpackTableShape(parts, stored);
  const cells = (name: string): Float64Array =>
    parts.arrayAs(Float64Array, name, shape.rows * shape.columns);
  const { values, extras, notes, recipe } = stored;
  return {
    kind: 'table',
    table: { ...shape, values: cells(values), extras: mapExtras(extras, cells), notes },
    recipe: recipe && mapFiles(recipe, (name) => parts.bytes(name)),
  };
}

function mapFiles<From, To>(
  recipe: RecipeWith<From>,
  convert: (bytes: From, role: string) => To,
): RecipeWith<To> {
  const file = ({ name, bytes }: FileWith<From>, role: string): FileWith<To> => ({
    name,
    bytes: convert(bytes, role),
  });
  const extras = mapExtras(recipe.extras, (source, name) =>
    'file' in source ? { file: file(source.file, name) } : source,
  );
  return { ...recipe, file: file(recipe.file, 'table'), extras };
}

function mapExtras<From, To>(
  extras: Extras<From>,
  convert: (value: From, name: ExtraName) => To,
): Extras<To> {
  const converted: Extras<To> = {};
  for (const name of EXTRA_NAMES) {
    const value = extras[name];
    if (value !== undefined) converted[name] = convert(value, name);
  }
  return converted;
}
