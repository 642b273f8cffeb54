import { withChanges } from '../../fpca/settings.ts';
import type { FitContext } from '../fit-context.ts';
import { explainTable, fitTable } from './fit-table.ts';
import type { FittedTable } from './types.ts';

const FEWEST_SHOWN = 10;
const FEWEST_FURTHER = 3;

/** What each of the next few ranks would add to the share explained, from a fit that has them. */
export async function furtherShares(
  fitted: FittedTable,
  context: FitContext = {},
): Promise<number[]> {
  const { table, region, result } = fitted;
  const { rank } = result.fit;
  const highest = Math.min(
    table.rows,
    table.columns,
    Math.max(FEWEST_SHOWN, rank + FEWEST_FURTHER),
  );
  if (highest <= rank) return [];
  const problem = {
    table,
    region,
    settings: withChanges(fitted.settings, { rank: highest, starts: 0 }),
  };
  const larger = { ...problem, result: await fitTable(problem, context) };
  return (await explainTable(larger, context)).slice(rank);
}
