import type { TableFill } from '../../../analysis/table/fill-table.ts';
import { formatValue } from '../../ui/format.ts';

/** Of the fill's cell number `at`. */
export function intervalText({ low, high }: TableFill, at: number): string {
  return `${formatValue(low[at])} to ${formatValue(high[at])}`;
}
