import { Fragment, type ReactNode } from 'react';
import { columnNames } from '../../../../formats/tables/column-names.ts';
import type { Layout } from '../../../../formats/tables/layout.ts';
import { columnsIn, type Role } from '../../../../formats/tables/roles.ts';
import type { Editing } from './use-preview.ts';

const ROLES: Record<Role, string> = { label: 'Labels', value: 'Numbers', ignore: 'Leave out' };

/** The start of the file, each cell coloured by what it was read as. */
export function FileGrid({ preview: { start, layout }, change }: Editing): ReactNode {
  if (!start || !layout) return null;
  const { shown, lines } = start;
  const names = columnNames(layout.headings);
  const skipsTo = (place: number): boolean => shown[place] > (shown[place - 1] ?? -1) + 1;

  const setRole = (column: number, role: Role): void => {
    const roles = layout.roles.with(column, role);
    const positions = (wanted: Role): number[] => columnsIn(roles, wanted).map((at) => at + 1);
    change('options', {
      labels: positions('label'),
      ignore: positions('ignore'),
      columns: undefined,
      long: false,
    });
  };

  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Line</th>
          {shown.map((column, place) => (
            <Fragment key={column}>
              {skipsTo(place) && <th scope="col">…</th>}
              <th scope="col">
                {layout.long ? (
                  longRole(layout.long, column)
                ) : (
                  <select
                    aria-label={`${names[column]} holds`}
                    value={layout.roles[column]}
                    onChange={({ target }) => setRole(column, target.value as Role)}
                  >
                    {Object.entries(ROLES).map(([role, label]) => (
                      <option key={role} value={role}>
                        {label}
                      </option>
                    ))}
                  </select>
                )}
              </th>
            </Fragment>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map(({ line, cells }) => (
          <tr key={line}>
            <th scope="row">{line}</th>
            {cells.map(({ text, kind }, place) => (
              <Fragment key={place}>
                {skipsTo(place) && <td>…</td>}
                <td data-kind={kind}>{text}</td>
              </Fragment>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function longRole({ row, column, value }: NonNullable<Layout['long']>, at: number): string {
  return { [row]: 'Rows', [column]: 'Columns', [value]: 'Values' }[at] ?? 'Left out';
}
