import type { Fit, FitWarning } from '../types.ts';
import { sum } from '../vectors.ts';
import { criterionAt, type Goal, loweredBy, nextStep, type Step } from './bracket.ts';
import type { Measured } from './estimate.ts';
import { type Aim, goalOf, hasTiles, measure, surveyedLosses } from './goal.ts';

/** What a search wants of one channel. */
export interface RankOrder extends Step {
  /** The nearest fit above the first rank, else the survey. It also gives the family's shape. */
  start: Fit;
}

/**
 * Yields an order for each channel, is given each channel's fits at those ranks, and ends with their
 * results. It does no fitting itself, so the channels can be fitted on this thread or on others.
 */
export type RankSearch = Generator<RankOrder[], Fit[], Fit[][]>;

/** Chooses one rank for the channels whose surveys are given. */
export function* searchRank(surveys: Fit[], aim: Aim, goal = goalOf(surveys, aim)): RankSearch {
  const survey = measureSurveys(surveys, aim, goal);
  let fitted: (Measured & { fits: Fit[] })[] = [];
  for (;;) {
    const step = nextStep(fitted, survey, goal);
    if (typeof step === 'number') return resultsAt(step, fitted, surveys, aim, goal);
    const [first] = step.ranks;
    const starts = fitted.find(({ rank }) => rank >= first)?.fits ?? surveys;
    const answers = yield starts.map((start) => ({ ...step, start }));
    const added = step.ranks.map((_, at) => {
      const fits = answers.map((answer) => answer[at]);
      return { ...measure(fits, aim, step.isFinal), fits };
    });
    fitted = [...fitted.filter(({ rank }) => !step.ranks.includes(rank)), ...added];
    fitted.sort((a, b) => a.rank - b.rank);
  }
}

/** The surveys differ in rank, so each is carried on to the cap. */
function measureSurveys(surveys: Fit[], aim: Aim, { cap }: Goal): Measured {
  const curves = surveys.map((survey) => surveyedLosses(survey, aim, cap));
  const losses = curves[0].map((_, rank) => sum(curves.map((curve) => curve[rank])));
  const gains = losses.slice(1).map((loss, before) => losses[before] - loss);
  return { rank: cap, loss: losses[cap], gains, isFinal: false };
}

function resultsAt(
  rank: number,
  fitted: (Measured & { fits: Fit[] })[],
  surveys: Fit[],
  aim: Aim,
  goal: Goal,
): Fit[] {
  const chosen = fitted[fitted.findIndex((fit) => fit.rank === rank)];
  const isCapped = 'loss' in goal ? chosen.loss > goal.loss : rank === goal.cap;
  const capWarnings = isCapped ? [capWarning(goal, aim)] : [];
  return chosen.fits.map((fit, channel): Fit => {
    const warnings = [...fit.warnings, ...capWarnings];
    if ('loss' in goal) return { ...fit, warnings };
    const { criterion, referenceRank, dispersionSource } =
      surveys.find(hasTiles) ?? surveys[channel];
    const { dispersion, freedom } = loweredBy(fitted, goal);
    const own = { ...goal, dispersion, freedom: (at: number) => freedom(at) / surveys.length };
    const curve = fitted.map(
      ({
        rank,
        fits: {
          [channel]: { deviance },
        },
      }) => ({
        rank,
        value: criterionAt(own, rank, deviance),
        deviance,
      }),
    );
    const sparse = surveys[channel].warnings.filter(({ kind }) => kind === 'sparse');
    warnings.push(...sparse);
    return { ...fit, criterion, referenceRank, dispersion, dispersionSource, curve, warnings };
  });
}

function capWarning(goal: Goal, { maxRank }: Aim): FitWarning {
  const limit =
    goal.cap === maxRank ? 'the highest rank allowed' : 'the highest that the data can carry';
  const outcome =
    'loss' in goal
      ? `The target is not reached at rank ${goal.cap}, ${limit}.`
      : `The rank stopped at ${goal.cap}, ${limit}.`;
  const remedy = goal.cap === maxRank ? ' A higher limit gives a closer fit.' : '';
  return { kind: 'rank-capped', message: outcome + remedy };
}
