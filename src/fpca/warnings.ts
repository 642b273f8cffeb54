import type { Prepared } from './data/prepare.ts';
import type { Problem } from './data/problem.ts';
import { linesNamed } from './diagnose/lines-named.ts';
import { tableWarnings } from './diagnose/table-warnings.ts';
import { log } from './families/links.ts';
import type { Outcome } from './rank/choose.ts';
import { degreesOfFreedom, rankCap } from './data/freedom.ts';
import { hasUnitDispersion, type ResolvedSettings } from './settings.ts';
import type { Fit, FitWarning } from './types.ts';

export function warningsOf(
  prepared: Prepared,
  outcome: Outcome,
  settings: ResolvedSettings,
  fit: Omit<Fit, 'warnings'>,
): FitWarning[] {
  const aboutRank = rankWarnings(prepared, outcome, settings);
  // A painted region always has empty rows around it and short ones at its tips.
  if (settings.kind === 'image') return aboutRank;
  return [...tableWarnings(prepared, fit), ...lineWarnings(prepared, fit.rank), ...aboutRank];
}

function rankWarnings(
  { problem }: Prepared,
  outcome: Outcome,
  settings: ResolvedSettings,
): FitWarning[] {
  const { rank, converged } = outcome.solution;
  const warnings: FitWarning[] = [];
  if (typeof settings.rank === 'number' && rank < settings.rank) {
    const extent = `${counted(problem.rows, 'row')} and ${counted(problem.columns, 'column')}`;
    const message = `Rank ${settings.rank} is more than ${extent} can carry, so rank ${rank} was fitted.`;
    warnings.push({ kind: 'rank-lowered', message });
  }
  if (outcome.isCapped) {
    const cap = outcome.referenceRank ?? rank;
    const message =
      cap === settings.maxRank
        ? `The search stopped at the highest rank allowed, ${cap}. A higher limit may give a higher rank.`
        : cap < rankCap(problem, settings.maxRank)
          ? `The components fade without reaching a level of noise, so no rank stands out. Rank ${rank} was chosen with a reference rank of ${cap}; a higher one gives a higher rank.`
          : `The data allows a search up to rank ${cap} only, so the choice of rank ${rank} is uncertain.`;
    warnings.push({ kind: 'rank-capped', message });
  }
  const isEstimated = settings.dispersion === undefined && !hasUnitDispersion(settings);
  if (outcome.referenceRank && isEstimated && isSparse(problem)) {
    const message =
      'Most counts are 0, which makes the dispersion look small and the chosen rank too high. ' +
      'Choose the rank by cross-validation.';
    warnings.push({ kind: 'sparse', message });
  }
  if (degreesOfFreedom(problem, rank) > problem.count) {
    const message = `Rank ${rank} has more free numbers than there are cells, so it copies them and predicts little.`;
    warnings.push({ kind: 'weak', message });
  }
  if (!converged) {
    const remedy = settings.tether === 0 ? 'the automatic tether' : 'a lower rank';
    const message = `The fit was still improving slowly when it stopped. It settles sooner with ${remedy}.`;
    warnings.push({ kind: 'not-converged', message });
  }
  return warnings;
}

function isSparse({ family, inside, values, count }: Problem): boolean {
  if (family.link !== log) return false;
  let zeros = 0;
  for (let cell = 0; cell < values.length; cell++) if (inside[cell] && values[cell] === 0) zeros++;
  return zeros > count / 2;
}

function lineWarnings(prepared: Prepared, rank: number): FitWarning[] {
  const { census, problem } = prepared;
  const varies = findVariation(prepared);
  return (['rows', 'columns'] as const).flatMap((axis) => {
    const cells = axis === 'rows' ? census.rowCells : census.columnCells;
    const full = axis === 'rows' ? problem.columns : problem.rows;
    const unknowns = axis === 'columns' && problem.hasIntercept ? rank + 1 : rank;
    const warn = (
      kind: FitWarning['kind'],
      text: string,
      holds: (line: number) => boolean,
    ): FitWarning[] => {
      const lines = [...cells.keys()].filter(holds);
      if (lines.length === 0) return [];
      return [{ kind, message: `${text} ${linesNamed(axis, lines)}.`, [axis]: lines }];
    };
    return [
      ...warn('empty', 'There is no value, and so no prediction, in', (line) => cells[line] === 0),
      ...warn(
        'constant',
        'All values are the same in',
        (line) => cells[line] > 1 && !varies[axis][line],
      ),
      ...warn(
        'weak',
        `With too few values for rank ${rank}, the prediction is weakly determined in`,
        (line) => cells[line] > 0 && cells[line] <= unknowns && cells[line] < full,
      ),
    ];
  });
}

function findVariation({ grid, census }: Prepared): Record<'rows' | 'columns', Uint8Array> {
  const rows = new Uint8Array(grid.rows);
  const columns = new Uint8Array(grid.columns);
  const above = new Float64Array(grid.columns).fill(NaN);
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    let before = NaN;
    for (let column = 0; column < grid.columns; column++, cell++) {
      if (!census.inside[cell]) continue;
      const value = grid.values[cell];
      if (value < before || value > before) rows[row] = 1;
      if (value < above[column] || value > above[column]) columns[column] = 1;
      before = above[column] = value;
    }
  }
  return { rows, columns };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
