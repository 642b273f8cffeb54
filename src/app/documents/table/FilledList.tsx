import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { indices } from '../../../analysis/sampling.ts';
import type { TableFill } from '../../../analysis/table/fill-table.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCount, formatValue } from '../../ui/format.ts';
import type { TableSource } from './source.ts';
import { intervalText } from './interval.ts';

const PAGE = 100;

interface Props {
  source: TableSource;
  fill: TableFill;
  chosen?: number;
  onChoose: (at: number) => void;
}

export function FilledList({ source, fill, chosen, onChoose }: Props): ReactNode {
  const { columns, columnLabels } = source.table;
  const { length } = fill.cells;
  const [first, setFirst] = useState(0);
  const end = Math.min(length, first + PAGE);
  const line = (at: number): ReactNode => {
    const row = source.rowNames[Math.floor(fill.cells[at] / columns)];
    const place = `${row} · ${columnLabels[fill.cells[at] % columns]}`;
    return (
      <tr key={at} data-chosen={at === chosen || undefined} onClick={() => onChoose(at)}>
        <th scope="row">
          <button type="button" title={place}>
            {place}
          </button>
        </th>
        <td>{formatValue(fill.values[at])}</td>
        <td>{intervalText(fill, at)}</td>
      </tr>
    );
  };
  return (
    <div className="filled-list">
      <div key={first}>
        <table aria-label="Filled cells">
          <thead>
            <tr>
              <th scope="col">Filled cell</th>
              <th scope="col">Value</th>
              <th scope="col">90% interval</th>
            </tr>
          </thead>
          <tbody>{indices(end - first).map((at) => line(first + at))}</tbody>
        </table>
      </div>
      {length > PAGE && (
        <p className="hint">
          <span>
            {formatCount(first + 1)} to {formatCount(end)} of {formatCount(length)}
          </span>
          <Button
            label="Earlier cells"
            icon={ChevronLeft}
            iconOnly
            disabled={first === 0}
            onClick={() => setFirst(first - PAGE)}
          />
          <Button
            label="Later cells"
            icon={ChevronRight}
            iconOnly
            disabled={end === length}
            onClick={() => setFirst(end)}
          />
        </p>
      )}
    </div>
  );
}
