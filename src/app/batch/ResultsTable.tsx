import { ArrowDown, ArrowUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { COLUMNS, sortItems, type Order } from './columns.ts';
import { ResultRow } from './ResultRow.tsx';
import type { Item } from './store.ts';

interface Props {
  items: Item[];
  onOpen: (item: Item) => void;
}

export function ResultsTable({ items, onOpen }: Props): ReactNode {
  const [order, setOrder] = useState<Order>({ column: COLUMNS[0], descending: false });
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  return (
    <div className="batch-results" role="region" aria-label="Results" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {COLUMNS.map((column) => {
              const sorted = column === order.column;
              const descending = sorted && !order.descending;
              const direction = order.descending ? 'descending' : 'ascending';
              return (
                <th
                  key={column.heading}
                  scope="col"
                  aria-sort={sorted ? direction : undefined}
                  data-number={'format' in column || undefined}
                >
                  <button type="button" onClick={() => setOrder({ column, descending })}>
                    {column.heading}
                    <Arrow aria-hidden />
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sortItems(items, order).map((item) => (
            <ResultRow key={item.folder} item={item} onOpen={onOpen} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
