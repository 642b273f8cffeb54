import { ArrowDown, ArrowUp, Check, CircleAlert, TriangleAlert } from 'lucide-react';
import { memo, useEffect, useRef, type ReactNode } from 'react';
import { COLUMNS, FIGURES, type Order } from './columns.ts';
import type { Item } from './plan.ts';

interface Props {
  /** Sorted by `order`. */
  items: Item[];
  order: Order;
  onSort: (order: Order) => void;
  onOpen: (item: Item) => void;
}

export function ResultsTable({ items, order, onSort, onOpen }: Props): ReactNode {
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
                  <button type="button" onClick={() => onSort({ column, descending })}>
                    {column.heading}
                    <Arrow aria-hidden />
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <ResultRow key={item.folder} item={item} onOpen={onOpen} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Thumbnail({ picture }: { picture: Blob }): ReactNode {
  const ref = useRef<HTMLImageElement>(null);
  useEffect(() => {
    const url = URL.createObjectURL(picture);
    ref.current?.setAttribute('src', url);
    return () => URL.revokeObjectURL(url);
  }, [picture]);
  return <img ref={ref} alt="" loading="lazy" decoding="async" />;
}

function Outcome({ item: { image, row, progress } }: { item: Item }): ReactNode {
  if (progress !== undefined)
    return <progress aria-label={`Fitting ${image.name}`} value={progress} />;
  if (!row) return <span className="hint">Waiting</span>;
  const tone = row.status === 'failed' ? 'error' : row.message ? 'warning' : 'done';
  const Icon = { error: CircleAlert, warning: TriangleAlert, done: Check }[tone];
  return (
    <div className="batch-outcome" data-tone={tone}>
      <Icon aria-hidden />
      {row.message || 'Done'}
    </div>
  );
}

interface RowProps {
  item: Item;
  onOpen: (item: Item) => void;
}

const ResultRow = memo(function ResultRow({ item, onOpen }: RowProps): ReactNode {
  const { image, mask, problem, files } = item;
  return (
    <tr>
      <th scope="row">
        <button type="button" title="Open in the editor" onClick={() => onOpen(item)}>
          <span className="batch-thumbnail">
            {files && <Thumbnail picture={files['reconstruction.png']} />}
          </span>
          <span>
            <strong>{image.name}</strong>
            <span className="hint">
              {item.corrected
                ? 'Corrected in the editor'
                : (mask?.name ?? (problem ? 'No mask' : 'Whole image'))}
            </span>
          </span>
        </button>
      </th>
      {FIGURES.map(({ heading, value, format }) => {
        const figure = value(item);
        return (
          <td key={heading} data-number>
            {figure === undefined ? '–' : format(figure)}
          </td>
        );
      })}
      <td>
        <Outcome item={item} />
      </td>
    </tr>
  );
});
