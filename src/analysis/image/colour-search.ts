import { type Aim, goalOf, hasTiles, lossOf, surveyedLosses } from '../../fpca/rank/goal.ts';
import { hasTarget } from '../../fpca/settings.ts';
import { type RankOrder, searchRank } from '../../fpca/rank/search.ts';
import type { Fit } from '../../fpca/types.ts';
import { sum } from '../../fpca/vectors.ts';

/** Like a `RankSearch`, but a channel that has nothing to do in a step gets no order. */
export type ColourSearch = Generator<(RankOrder | undefined)[], Fit[], Fit[][]>;

/** Whether each channel's rank can be found without a look at the others. */
export function areIndependent(aim: Omit<Aim, 'peak'>, channels: number): boolean {
  if (channels === 1 || aim.colour === 'separate' || typeof aim.rank === 'number') return true;
  return aim.colour === 'decorrelated' && aim.rank === 'cv' && !hasTarget(aim);
}

/** Chooses the ranks of an image's channels, or of its principal colours, from their surveys. */
export function* searchColours(surveys: Fit[], aim: Aim): ColourSearch {
  if (aim.colour === 'decorrelated') {
    if (hasTarget(aim)) return yield* reachTarget(surveys, aim);
    const pooled = (survey: Fit): ColourSearch =>
      searchRank([survey], aim, goalOf([survey], aim, surveys));
    return yield* sideBySide(surveys.map(pooled));
  }
  // Without tiles or a target, the surveys are whole fits.
  const areFits = !hasTarget(aim) && !surveys.some(hasTiles);
  if (areFits && surveys.every(({ rank }) => rank === surveys[0].rank)) return surveys;
  if (areFits && aim.rank === 'cv') return yield* shareCrossValidated(surveys);
  return yield* searchRank(surveys, aim);
}

/** The weaker colours stay within their likely shares of the loss, and the strongest may use the rest. */
function* reachTarget(surveys: Fit[], aim: Aim): ColourSearch {
  const goal = goalOf(surveys, aim);
  const allowed = 'loss' in goal ? goal.loss : 0;
  const within = (survey: Fit, loss: number): ColourSearch =>
    searchRank([survey], aim, { cap: goal.cap, loss });
  const [strongest, ...weaker] = surveys;
  const shares = likelyLosses(surveys, aim, goal.cap, allowed);
  const [, ...done] = yield* sideBySide([
    idle(strongest),
    ...weaker.map((one, at) => within(one, shares[at + 1])),
  ]);
  const left = allowed - sum(done.map((fit) => lossOf(fit, aim)));
  return yield* sideBySide([within(strongest, left), ...done.map(idle)]);
}

/** Each colour's loss once the strongest components of all, by their surveys, bring the sum to `allowed`. */
function likelyLosses(surveys: Fit[], aim: Aim, cap: number, allowed: number): number[] {
  const curves = surveys.map((survey) => surveyedLosses(survey, aim, cap).slice(1));
  const gain = ([now, next = now]: number[]): number => now - next;
  const losses = (): number[] => curves.map(([loss]) => loss);
  while (sum(losses()) > allowed && curves.some((curve) => gain(curve) > 0)) {
    curves.reduce((a, b) => (gain(b) > gain(a) ? b : a)).shift();
  }
  // A survey is only a guess, so no colour is held to almost nothing.
  const floored = losses().map((loss) => Math.max(loss, allowed / 10 / curves.length));
  return floored.map((loss) => loss * Math.min(1, allowed / sum(floored)));
}

/** The rank whose held-out deviance is least in sum. A curve that ended early is taken to stay level. */
function* shareCrossValidated(fits: Fit[]): ColourSearch {
  const total = (rank: number): number =>
    sum(fits.map(({ curve }) => (curve.findLast((point) => point.rank <= rank) ?? curve[0]).value));
  const tried = fits.flatMap(({ curve }) => curve.map((point) => point.rank));
  const rank = tried.reduce((a, b) => (total(b) < total(a) ? b : a));
  const refits = yield fits.map((start) =>
    start.rank === rank ? undefined : { ranks: [rank], isFinal: true, start },
  );
  return fits.map((fit, channel) => ({
    ...(refits[channel][0] ?? fit),
    criterion: fit.criterion,
    curve: fit.curve,
  }));
}

// eslint-disable-next-line require-yield -- A search with nothing left to do.
function* idle(fit: Fit): ColourSearch {
  return [fit];
}

/** Searches of one channel each, advanced together so that their fits can run at once. */
function* sideBySide(searches: ColourSearch[]): ColourSearch {
  let steps = searches.map((search) => search.next());
  while (steps.some(({ done }) => !done)) {
    const answers = yield steps.map((step) => (step.done ? undefined : step.value[0]));
    steps = steps.map((step, at) => (step.done ? step : searches[at].next([answers[at]])));
  }
  return steps.map(({ value }) => value[0] as Fit);
}
