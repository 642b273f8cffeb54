import type { Family } from '../families/family.ts';
import { poisson } from '../families/poisson.ts';
import { createRandom } from '../random.ts';
import { blend, type Candidates, fitCandidates } from './candidates.ts';
import { columnMeans } from './column-means.ts';
import { calibrateWidth } from './intervals.ts';
import { type Prediction, type Training, trialsOf } from './likelihood.ts';
import type { Surroundings } from './variational-pca.ts';

/** What cells hidden for the purpose say about the estimator. */
export interface Validation {
  /** How much of the alternative to blend in. */
  alternativeShare: number;
  /** Of the intervals, in standard deviations. */
  width: number;
  /** The fit without the hidden cells, if one was enough. A small table is better fitted afresh. */
  onlyFit?: Candidates;
  heldOutCells: number;
  heldOutError: number | null;
  baselineError: number | null;
}

interface HiddenCell extends Record<'direct' | 'alternative' | 'baseline', Prediction> {
  cell: number;
  value: number;
}

const FOLDS = 10;
/** Further folds are fitted until this many cells have been hidden. */
const ENOUGH_CELLS = 800;
const MOST_CELLS = 5000;
const SHARES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
/** A few cells hold most of a real table's error, so it takes this many to tell as much as one should. */
const CELLS_PER_OBSERVATION = 3;

export function foldCount(cells: number): number {
  return Math.min(FOLDS, Math.ceil((FOLDS * ENOUGH_CELLS) / cells));
}

export async function validate(
  training: Training,
  surroundings: Surroundings,
): Promise<Validation> {
  const hidden: HiddenCell[] = [];
  const folds = chooseFolds(training, surroundings.seed);
  let fitted: Candidates | undefined;
  for (const fold of folds) {
    const used = training.used.slice();
    const wantedRows = new Uint8Array(training.grid.rows);
    for (const cell of fold) {
      used[cell] = 0;
      wantedRows[Math.floor(cell / training.grid.columns)] = 1;
    }
    fitted = await fitCandidates({ ...training, used }, wantedRows, surroundings);
    const { direct, alternative } = fitted;
    const baseline = columnMeans({ ...training, used }).predict;
    for (const cell of fold) {
      const value = training.grid.values[cell];
      hidden.push({
        cell,
        value,
        direct: direct(cell),
        alternative: alternative(cell),
        baseline: baseline(cell),
      });
    }
  }
  const count = hidden.length;
  const lossOf = meanLoss(training, hidden);
  const errorOf = (predictions: Prediction[]): number =>
    lossOf(predictions) ** (training.family.name === 'normal' ? 0.5 : 1);
  const blended = (share: number): Prediction[] =>
    hidden.map(({ direct, alternative }) => blend(training, direct, alternative, share));
  const losses = SHARES.map((share) => lossOf(blended(share)));
  const alternativeShare = count ? expectedShare(losses, count) : 0;
  const predictions = blended(alternativeShare);
  return {
    alternativeShare,
    onlyFit: folds.length === 1 ? fitted : undefined,
    width: calibrateWidth(
      training.family,
      hidden.map(({ value }, at) => ({ value, prediction: predictions[at] })),
    ),
    heldOutCells: count,
    heldOutError: count ? errorOf(predictions) : null,
    baselineError: count ? errorOf(hidden.map(({ baseline }) => baseline)) : null,
  };
}

/** The mean of the shares, each weighted by the likelihood of its loss. */
function expectedShare(losses: number[], cells: number): number {
  const least = Math.min(...losses);
  const weights = losses.map((loss) =>
    loss === least ? 1 : (least / loss) ** (cells / CELLS_PER_OBSERVATION / 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.reduce((sum, weight, at) => sum + (weight * SHARES[at]) / total, 0);
}

/** Each fold is in ascending order, and leaves a cell in every row and two in every column. */
function chooseFolds({ grid, used }: Training, seed: number): number[][] {
  const { rows, columns } = grid;
  const random = createRandom(seed + 1);
  const [rowCells, columnCells] = [new Int32Array(rows), new Int32Array(columns)];
  let count = 0;
  for (let cell = 0; cell < used.length; cell++) {
    if (!used[cell]) continue;
    rowCells[Math.floor(cell / columns)]++;
    columnCells[cell % columns]++;
    count++;
  }
  const folds = Array.from({ length: foldCount(count) }, () => ({
    cells: [] as number[],
    rowCells: rowCells.slice(),
    columnCells: columnCells.slice(),
  }));
  const parts = Math.max(FOLDS, Math.ceil(count / MOST_CELLS));
  for (let cell = 0; cell < used.length; cell++) {
    const part = used[cell] ? random.integer(parts) : parts;
    if (part >= folds.length) continue;
    const [fold, row, column] = [folds[part], Math.floor(cell / columns), cell % columns];
    if (fold.rowCells[row] < 2 || fold.columnCells[column] < 3) continue;
    fold.rowCells[row]--;
    fold.columnCells[column]--;
    fold.cells.push(cell);
  }
  return folds.map(({ cells }) => cells).filter(({ length }) => length > 0);
}

/** What the errors of a family are, in words. */
export function measureName(family: Family): string {
  if (family.name === 'normal') return "RMSE in each column's standard deviations";
  return `mean ${isCount(family) ? 'Poisson' : family.hasTrials ? 'binomial' : 'gamma'} deviance`;
}

/** Every family of counts is measured alike, so that they can be compared. */
function isCount(family: Family): boolean {
  return family.stabiliser === poisson.stabiliser;
}

function meanLoss(training: Training, hidden: HiddenCell[]): (predictions: Prediction[]) => number {
  const { family, grid } = training;
  const { variances } = columnMeans(training);
  const { deviance } = isCount(family) ? poisson : family;
  const lossAt = ({ cell, value, baseline }: HiddenCell, mean: number): number => {
    if (family.name === 'normal') return (value - mean) ** 2 / variances[cell % grid.columns] || 0;
    const trials = trialsOf(training, cell);
    // A prediction on the family's edge would have no finite deviance.
    return trials * deviance(value / trials, (mean + 1e-6 * (baseline.mean - mean)) / trials, 1);
  };
  return (predictions) => {
    const total = hidden.reduce((sum, cell, at) => sum + lossAt(cell, predictions[at].mean), 0);
    return Math.max(0, total) / hidden.length;
  };
}
