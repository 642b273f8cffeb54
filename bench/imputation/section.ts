import { explainedByComponent, fit, impute } from '../../src/index.ts';
import {
  COUNT_TABLES,
  coverage,
  fillScore,
  geometricMean,
  hideCells,
  MEASUREMENT_TABLES,
  readComplete,
} from '../../src/testing/hidden-cells.ts';
import { drawPoisson, plant, withNoise } from '../../src/testing/planted.ts';
import { against, type Row } from '../row.ts';
import { timed } from '../timing.ts';
import { type Filled, fillWithPeer, PEERS } from './peers.ts';

const SEEDS = [1, 2];

function trialsOf(names: string[]) {
  return names.flatMap((name) => {
    const truth = readComplete(name);
    return SEEDS.map((seed) => ({ name, truth, gappy: hideCells(truth, 0.2, seed) }));
  });
}

type Trials = ReturnType<typeof trialsOf>;

/** The scores are against the column means', and the time is that of the sonar table. */
function judge(trials: Trials, results: Filled[], measure: 'rmse' | 'deviance') {
  const scores = trials.map(({ truth, gappy }, at) =>
    fillScore(truth, gappy, results[at].filled, measure),
  );
  const score = geometricMean(scores);
  const worst = Math.max(...scores);
  const seconds = results[trials.findLastIndex(({ name }) => name === 'sonar')]?.seconds;
  return { score, worst, seconds, reached: `score ${score.toFixed(3)}, worst ${worst.toFixed(2)}` };
}

async function ours(trials: Trials, family: 'normal' | 'poisson') {
  const results = [];
  for (const { truth, gappy } of trials) {
    const { seconds, result } = await timed(() => impute(gappy, { family }), 1);
    results.push({ ...result, seconds, held: coverage(truth, gappy, result) });
  }
  const held = results.reduce((sum, { held }) => sum + held, 0) / results.length;
  const verdict = judge(trials, results, family === 'normal' ? 'rmse' : 'deviance');
  return {
    ...verdict,
    reached: `${verdict.reached}, ${(100 * held).toFixed(1)}% in their intervals`,
  };
}

export async function* imputation(yardstick: number): AsyncGenerator<Row> {
  const trials = trialsOf(MEASUREMENT_TABLES);
  const { score, worst, seconds, reached } = await ours(trials, 'normal');
  const target = { text: '0.55, none above 1', isMet: score <= 0.55 && worst <= 1 };
  yield { work: 'Eight tables of measurements; time on sonar', seconds, reached, target };
  for (const peer of PEERS) {
    const results = fillWithPeer(
      peer,
      trials.map(({ gappy }) => gappy),
    );
    const theirs = results && judge(trials, results, 'rmse');
    yield {
      work: `The same with ${peer.name}`,
      seconds: theirs?.seconds,
      reached: theirs?.reached ?? 'not installed',
      target: theirs && { text: 'slower than ours', isMet: theirs.seconds > seconds },
    };
  }
  const counts = await ours(trialsOf(COUNT_TABLES), 'poisson');
  yield {
    work: 'Two tables of counts',
    reached: counts.reached,
    target: { text: '0.80', isMet: counts.score <= 0.8 },
  };

  const tall = plant({ rows: 20_000, columns: 500, rank: 20, missing: 0.2, draw: withNoise(0.5) });
  const large = await timed(() => impute(tall), 1);
  const { heldOutError, baselineError } = large.result;
  yield {
    work: '20,000 x 500 of rank 20, a fifth missing',
    reached: `held-out error ${heldOutError?.toFixed(3)}, the means' ${baselineError?.toFixed(3)}`,
    ...against(large.seconds, 10, yardstick),
  };

  const wide = plant({
    rows: 3000,
    columns: 1000,
    rank: 49,
    level: 1.5,
    spread: 0.7,
    inverseLink: Math.exp,
    draw: drawPoisson,
  });
  const fitted = await timed(() => fit(wide, { family: 'poisson', rank: 50 }), 1);
  const shares = await timed(() => explainedByComponent(fitted.result, wide), 1);
  yield {
    work: 'Shares of a Poisson fit of 3,000 x 1,000 at rank 50',
    seconds: shares.seconds,
    reached: `the fit took ${fitted.seconds.toFixed(1)} s`,
    target: { text: 'half the fit', isMet: shares.seconds <= fitted.seconds / 2 },
  };
}
