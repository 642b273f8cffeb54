import { useState, type ReactNode } from 'react';
import { columnNames } from '../../../../formats/tables/column-names.ts';
import type { Layout } from '../../../../formats/tables/layout.ts';
import type { LongColumns } from '../../../../formats/tables/options.ts';
import { columnsIn } from '../../../../formats/tables/roles.ts';
import { splitList } from '../../../../formats/wording.ts';
import { Checkbox } from '../../../ui/Checkbox.tsx';
import { Field } from '../../../ui/Field.tsx';
import { NumberField } from '../../../ui/NumberField.tsx';
import { OptionalSelect } from '../../../ui/OptionalSelect.tsx';
import { Select } from '../../../ui/Select.tsx';
import type { Editing } from './use-preview.ts';

const SHAPES = [
  { value: 'wide', label: 'Wide: a line per row' },
  { value: 'long', label: 'Long: a line per cell' },
] as const;
const ABSENT_CELLS = [
  { value: 'missing', label: 'Missing' },
  { value: 'zero', label: 'Zero' },
] as const;
const LONG_PARTS = [
  ['row', 'Rows from'],
  ['column', 'Columns from'],
  ['value', 'Values from'],
] as const;
const SEPARATORS = [
  { value: ',', label: 'Comma' },
  { value: ';', label: 'Semicolon' },
  { value: '\t', label: 'Tab' },
  { value: '|', label: 'Bar' },
  { value: ' ', label: 'Spaces' },
];
const DECIMAL_MARKS = [
  { value: 'point', label: 'Point: 1,234.5' },
  { value: 'comma', label: 'Comma: 1.234,5' },
] as const;
const DATE_ORDERS = [
  { value: 'dmy', label: 'Day first: 31/12/2020' },
  { value: 'mdy', label: 'Month first: 12/31/2020' },
] as const;
const ENCODINGS = [
  { value: 'utf-8', label: 'UTF-8' },
  { value: 'utf-16le', label: 'UTF-16' },
  { value: 'windows-1252', label: 'Western European' },
  { value: 'macintosh', label: 'Western European (Mac)' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'windows-1255', label: 'Hebrew' },
  { value: 'windows-1256', label: 'Arabic' },
  { value: 'gb18030', label: 'Simplified Chinese' },
  { value: 'big5', label: 'Traditional Chinese' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'euc-kr', label: 'Korean' },
];

/** Where the table lies in the file, and how it is arranged. */
export function LayoutFields({ recipe: { options }, preview, change }: Editing): ReactNode {
  const { layout, sheet } = preview;
  const long = layout?.long;
  const setLong = ({ row, column, value }: LongColumns<number>): void =>
    change('options', { long: { row: row + 1, column: column + 1, value: value + 1 } });
  return (
    <>
      {sheet?.workbook && sheet.workbook.sheets.length > 1 && (
        <Select
          label="Sheet"
          value={options.sheet ?? sheet.workbook.sheet}
          options={sheet.workbook.sheets.map((value) => ({ value, label: value }))}
          onChange={(name) => change('options', { ...NO_LAYOUT, sheet: name })}
        />
      )}
      <NumberField
        label="Header line"
        value={options.header ?? layout?.headerLine}
        min={0}
        hint={layout?.headerLine === 0 ? '0 stands for no header.' : undefined}
        onChange={(header) => change('options', { header })}
        onClear={() => change('options', { header: undefined })}
      />
      <Select
        label="Shape"
        value={long ? 'long' : 'wide'}
        options={SHAPES}
        disabled={!layout || layout.headings.length < 3}
        onChange={(shape) =>
          shape === 'long' && layout
            ? setLong(likelyLong(layout))
            : change('options', { long: false })
        }
      />
      {long && (
        <>
          {LONG_PARTS.map(([part, label]) => (
            <Select
              key={part}
              label={label}
              value={long[part]}
              options={columnNames(layout.headings).map((name, value) => ({ value, label: name }))}
              onChange={(column) => setLong(withColumn(long, part, column))}
            />
          ))}
          <Checkbox
            label="Sum lines that give the same cell"
            checked={options.sumRepeats ?? false}
            onChange={(sumRepeats) => change('options', { sumRepeats })}
          />
        </>
      )}
      {(long || sheet?.absent) && (
        <Select
          label="Absent cells"
          value={options.absent ?? sheet?.absent ?? 'missing'}
          options={ABSENT_CELLS}
          onChange={(absent) => change('options', { absent })}
        />
      )}
      {!long && (
        <ListField
          label="Columns to fit"
          placeholder="All, or 3:8, LFQ*"
          items={options.columns}
          onChange={(columns) =>
            change('options', { columns, labels: undefined, ignore: undefined })
          }
        />
      )}
    </>
  );
}

/** How the file spells its cells. */
export function SpellingFields({ recipe: { options }, preview, change }: Editing): ReactNode {
  return (
    <>
      {!preview.sheet?.workbook && !preview.sheet?.absent && (
        <>
          <OptionalSelect
            label="Separator"
            none="Detect"
            value={options.separator}
            options={SEPARATORS}
            onChange={(separator) => change('options', { ...NO_LAYOUT, separator })}
          />
          <OptionalSelect
            label="Encoding"
            none="Detect"
            value={options.encoding}
            options={ENCODINGS}
            onChange={(encoding) => change('options', { encoding })}
          />
        </>
      )}
      <OptionalSelect
        label="Decimal mark"
        none="Detect"
        value={options.decimal}
        options={DECIMAL_MARKS}
        onChange={(decimal) => change('options', { decimal })}
      />
      <OptionalSelect
        label="Dates"
        none="Detect"
        value={options.dates}
        options={DATE_ORDERS}
        onChange={(dates) => change('options', { dates })}
      />
      <ListField
        label="Also missing"
        placeholder="-1, withheld"
        items={options.missing}
        onChange={(missing) => change('options', { missing })}
      />
      <ListField
        label="Keep as data"
        placeholder="-999, Total"
        items={options.keep}
        onChange={(keep) => change('options', { keep })}
      />
      {preview.sheet?.text && (
        <Checkbox
          label="Read as a plain table"
          checked={options.plain ?? false}
          onChange={(plain) => change('options', { plain })}
        />
      )}
    </>
  );
}

interface ListProps {
  label: string;
  placeholder: string;
  items?: (string | number)[];
  onChange: (items: string[] | undefined) => void;
}

/** Items with commas between them. What was typed stays as it is, until something else changes them. */
function ListField({ label, placeholder, items = [], onChange }: ListProps): ReactNode {
  const [typed, setTyped] = useState('');
  const text = splitList(typed).join() === items.join() ? typed : items.join(', ');
  const type = (next: string): void => {
    const list = splitList(next);
    setTyped(next);
    onChange(list.length > 0 ? list : undefined);
  };
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          type="text"
          placeholder={placeholder}
          value={text}
          onChange={({ target }) => type(target.value)}
        />
      )}
    </Field>
  );
}

/** Corrections that lose their meaning when the file is cut into other cells. */
const NO_LAYOUT = {
  header: undefined,
  labels: undefined,
  ignore: undefined,
  columns: undefined,
  long: undefined,
};

function likelyLong({ roles }: Layout): LongColumns<number> {
  const value = columnsIn(roles, 'value').at(-1) ?? roles.length - 1;
  const others = new Set([...columnsIn(roles, 'label'), 0, 1, 2]);
  const [row, column] = [...others].filter((at) => at !== value);
  return { row, column, value };
}

/** Choosing a column that another part has makes the two swap. */
function withColumn(
  long: LongColumns<number>,
  part: keyof LongColumns,
  column: number,
): LongColumns<number> {
  const [holder] = LONG_PARTS.find(([other]) => long[other] === column) ?? [part];
  return { ...long, [holder]: long[part], [part]: column };
}
