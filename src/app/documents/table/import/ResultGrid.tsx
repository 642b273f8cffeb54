import type { ReactNode } from 'react';
import { rowLabels, type Table } from '../../../../formats/tables/table.ts';

const DIGITS = 12;

/** The first rows and columns of the table that will be fitted. */
export function ResultGrid({ corner }: { corner: Table }): ReactNode {
  const { columns, values, labelColumns, columnLabels } = corner;
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Row</th>
          {[labelColumns.map(({ heading }) => heading).join(', '), ...columnLabels].map(
            (label, at) => (
              <th key={at} scope="col" data-kind="heading">
                {label}
              </th>
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {rowLabels(corner).map((label, row) => (
          <tr key={row}>
            <th scope="row">{row + 1}</th>
            <td data-kind="label">{label}</td>
            {Array.from(values.subarray(row * columns, (row + 1) * columns), (value, at) => (
              <td key={at} data-kind={Number.isNaN(value) ? 'missing' : 'number'}>
                {Number.isNaN(value) ? '' : Number(value.toPrecision(DIGITS))}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
