import { writeCsv } from '../../formats/tables/write-csv.ts';
import type { TableRecipe } from '../table/types.ts';

const WEEKS = 52;

/**
 * The count sample: births in each year's 52 whole weeks, counted from 1 January. `daily` is CSV
 * with a line for every day, in order, which starts with the year and ends with the births.
 */
export function birthsRecipe(daily: string): TableRecipe {
  const years = new Map<number, number[]>();
  for (const line of daily.trim().split('\n').slice(1)) {
    const cells = line.split(',').map(Number);
    const days = years.get(cells[0]) ?? [];
    years.set(cells[0], [...days, cells[cells.length - 1]]);
  }
  const weeks = Array.from({ length: WEEKS }, (_, week) => week + 1);
  const total = (days: number[], week: number): number =>
    days.slice(7 * (week - 1), 7 * week).reduce((sum, births) => sum + births);
  const rows = [...years].map(([year, days]) => [year, ...weeks.map((week) => total(days, week))]);
  const file = { name: 'us-births.csv', bytes: writeCsv([['year', ...weeks], ...rows]) };
  return { file, options: { header: 1, labels: ['year'] }, steps: {}, extras: {} };
}
