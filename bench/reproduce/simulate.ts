import { median } from '../../src/analysis/median.ts';
import { createRandom } from '../../src/fpca/random.ts';
import { fit, type Fit, type Grid, predict } from '../../src/index.ts';
import type { Setting } from './published.ts';

export interface Measured {
  /** Percent of runs that found the true rank. */
  aic: number;
  bic: number;
  cv: number;
  /** The mean of sqrt(RSS on the observed cells / number of missing cells). */
  bicTable3: number;
  cvTable3: number;
  /** The median RMSE on the missing cells. */
  bicError: number;
  cvError: number;
}

const NOISE = 0.1;

/** The paper's simulation of one setting. */
export async function simulate(setting: Setting, replications: number): Promise<Measured> {
  const runs: Record<'aic' | 'bic' | 'cv', ReturnType<typeof judge>>[] = [];
  for (let replication = 0; replication < replications; replication++) {
    const seed = 1e6 * (100 * setting.tau + setting.n + setting.rank) + replication;
    const grid = draw(setting, seed);
    const by = async (rank: 'aic' | 'bic' | 'cv') =>
      judge(await fit(grid, { model: 'covariance', rank, seed: replication }), grid);
    runs.push({ aic: await by('aic'), bic: await by('bic'), cv: await by('cv') });
  }
  const found = (criterion: 'aic' | 'bic' | 'cv') =>
    (100 * runs.filter((run) => run[criterion].rank === setting.rank).length) / replications;
  const table3 = (criterion: 'bic' | 'cv') =>
    runs.reduce((sum, run) => sum + run[criterion].table3, 0) / replications;
  return {
    aic: found('aic'),
    bic: found('bic'),
    cv: found('cv'),
    bicTable3: table3('bic'),
    cvTable3: table3('cv'),
    bicError: median(runs.map((run) => run.bic.error)),
    cvError: median(runs.map((run) => run.cv.error)),
  };
}

/** The missing cells keep their values, outside the region, so that predictions can be scored. */
function draw(
  { tau, n, rank }: Setting,
  seed: number,
): Required<Pick<Grid, 'rows' | 'columns' | 'values' | 'region'>> {
  const { normal, uniform } = createRandom(seed);
  const [alpha, beta] = [0, 1].map(() => Array.from({ length: n * rank }, normal));
  const means = Array.from({ length: n }, () => 0.5 + 2 * normal());
  const values = Float64Array.from({ length: n * n }, (_, cell) => {
    const [row, column] = [Math.floor(cell / n), cell % n];
    let value = means[column] + NOISE * normal();
    for (let r = 0; r < rank; r++) value += alpha[row * rank + r] * beta[column * rank + r];
    return value;
  });
  const region = Uint8Array.from(values, () => (uniform() < tau ? 0 : 1));
  return { rows: n, columns: n, values, region };
}

function judge(result: Fit, { values, region }: ReturnType<typeof draw>) {
  const missing = values.length - result.cells;
  const squares = predict(result).reduce(
    (sum, fitted, cell) => (region[cell] ? sum : sum + (values[cell] - fitted) ** 2),
    0,
  );
  return {
    rank: result.rank,
    table3: Math.sqrt(result.deviance / missing),
    error: Math.sqrt(squares / missing),
  };
}
