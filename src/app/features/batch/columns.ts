import { formatCount, formatPercent, formatValue } from '../../ui/format.ts';
import type { Item } from './plan.ts';

interface Column<Value = string | number> {
  heading: string;
  value: (item: Item) => Value | undefined;
}

interface Figure extends Column<number> {
  format: (value: number) => string;
}

export const FIGURES: Figure[] = [
  { heading: 'Pixels', value: ({ row }) => row?.cells, format: formatCount },
  { heading: 'Rank', value: ({ row }) => row?.rank, format: formatCount },
  { heading: 'RMSE', value: ({ row }) => row?.rmse, format: formatValue },
  {
    heading: 'Explained',
    value: ({ row }) => row?.explained,
    format: (share) => formatPercent(share, 2),
  },
  { heading: 'Seconds', value: ({ row }) => row?.fitSeconds, format: (time) => time.toFixed(2) },
];

export const COLUMNS: Column[] = [
  { heading: 'Image', value: ({ image }) => image.name },
  ...FIGURES,
  { heading: 'Status', value: ({ row }) => row && `${row.status} ${row.message}` },
];

export interface Order {
  column: Column;
  descending: boolean;
}

const { compare } = new Intl.Collator('en', { numeric: true });

/** Items without a value come last either way. */
export function sortItems(items: Item[], { column, descending }: Order): Item[] {
  return items.toSorted((first, second) => {
    const [a, b] = [first, second].map((item) =>
      column.value({ ...item, row: item.row ?? item.outdatedRow }),
    );
    if (a === undefined || b === undefined)
      return Number(a === undefined) - Number(b === undefined);
    const rising = typeof a === 'number' ? a - Number(b) : compare(a, String(b));
    return descending ? -rising : rising;
  });
}
