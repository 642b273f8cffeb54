import { writeCsv } from '../../formats/tables/write-csv.ts';
import type { TableRecipe } from './types.ts';

const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/**
 * The count sample: births with a row for each weekday and a column for each week, named by its
 * Monday. `csv` has a line per day: year, month, day, weekday from 1, births.
 */
export function birthsRecipe(csv: string): TableRecipe {
  const days = csv.trim().split('\n').slice(1);
  const lines = days.map((line) => {
    const [year, month, day, weekday, births] = line.split(',').map(Number);
    const monday = new Date(Date.UTC(year, month - 1, day - weekday + 1));
    return { weekday, cells: [WEEKDAYS[weekday - 1], monday.toISOString().slice(0, 10), births] };
  });
  const byWeekday = lines.sort((a, b) => a.weekday - b.weekday).map(({ cells }) => cells);
  return {
    file: { name: 'us-births.csv', bytes: writeCsv([['weekday', 'week', 'births'], ...byWeekday]) },
    options: { long: { row: 'weekday', column: 'week', value: 'births' } },
    steps: {},
    extras: {},
  };
}
