// What a search over one or more channels aims at, and how it reads their fits.
import type { ResolvedSettings } from '../settings.ts';
import type { Fit } from '../types.ts';
import { sum } from '../vectors.ts';
import type { Goal } from './bracket.ts';
import { estimateLosses, type Measured } from './estimate.ts';
import { degreesOfFreedom, extentOf, rankCap, residualFreedom } from '../data/freedom.ts';

/** What is left of an exact fit is rounding, which must not pass for noise to be explained. */
export const LEAST_UNEXPLAINED = 1e-8;

/** With more cells than this, a fit for comparison would be as close as the final one. */
const HUGE = 1_000_000;

/** Of a spectrum's components, the share that is trusted, and the share of their squares that they reach. */
const SPECTRUM = { trusted: 0.7, reached: 0.85 };

/** Settings, and the signal's peak that a PSNR refers to. */
export type Aim = ResolvedSettings & { peak: number };

export function hasTiles({ dispersionSource }: Fit): boolean {
  return dispersionSource === 'tiles';
}

/** The goal of the channels in `surveys` together, under the mean dispersion of those in `pool`. */
export function goalOf(surveys: Fit[], aim: Aim, pool = surveys): Goal {
  const extent = extentOf(surveys[0]);
  const cap = rankCap(extent, aim.maxRank);
  const cells = surveys.length * extent.count;
  const nullDeviance = sum(surveys.map((survey) => survey.nullDeviance));
  if (aim.targetExplained !== undefined) {
    return { cap, loss: (1 - aim.targetExplained) * nullDeviance };
  }
  if (aim.targetPsnr !== undefined) {
    return { cap, loss: (cells * aim.peak ** 2) / 10 ** (aim.targetPsnr / 10) };
  }
  const goal = {
    cap,
    cells,
    isHuge: extent.count > HUGE,
    freedom: (rank: number) => surveys.length * degreesOfFreedom(extent, rank),
    penalty: aim.penalty ?? (aim.rank === 'aic' ? 2 : Math.log(extent.count)),
    dispersion: meanDispersion(pool),
  };
  if (!surveys.some(hasTiles)) return goal;
  const spread = sum(pool.map((survey) => survey.nullDeviance)) / pool.length;
  const size = sum(pool.map(({ d }) => d[0] ** 2)) / pool.length;
  const least =
    Math.max(LEAST_UNEXPLAINED * spread, 1e-12 * size, 1e-200) / residualFreedom(extent, 1);
  const tiles = { variance: Math.max(least, meanDispersion(surveys)), least };
  return { ...goal, dispersion: Math.max(least, goal.dispersion), tiles };
}

function meanDispersion(fits: Fit[]): number {
  return sum(fits.map(({ dispersion }) => dispersion)) / fits.length;
}

export function lossOf({ deviance, rmse, cells }: Fit, aim: Aim): number {
  return aim.targetPsnr === undefined ? deviance : cells * rmse ** 2;
}

/** The channels' fits of one rank, taken together. */
export function measure(fits: Fit[], aim: Aim, isFinal: boolean): Measured {
  const gains = fits.map((fit) => gainsOf(fit, aim));
  return {
    rank: fits[0].rank,
    loss: sum(fits.map((fit) => lossOf(fit, aim))),
    gains: gains[0].map((_, component) => sum(gains.map((own) => own[component]))),
    isFinal,
  };
}

/** Whether a survey holds the filled matrix's components, in which no tether has loosened the fill. */
export function isSpectrum({ tether }: Fit): boolean {
  return tether === 1;
}

/** With so little noise, a spectrum shows the errors of the smooth fill more than the image. */
export function isNearlyExact(survey: Fit): boolean {
  return hasTiles(survey) && survey.dispersion * survey.cells < 3e-5 * survey.nullDeviance;
}

/** The losses by rank that a survey suggests. A spectrum's last components have not converged. */
export function surveyedLosses(survey: Fit, aim: Aim, cap: number): number[] {
  const measured = measure([survey], aim, false);
  if (!isSpectrum(survey)) return estimateLosses([measured], cap);
  const rank = Math.ceil(SPECTRUM.trusted * measured.rank);
  const gains = measured.gains.map((gain) => gain / SPECTRUM.reached);
  const loss = measured.loss + sum(gains.slice(rank));
  const losses = estimateLosses([{ ...measured, rank, loss, gains: gains.slice(0, rank) }], cap);
  return isNearlyExact(survey) ? losses.fill(loss, rank) : losses;
}

function gainsOf(fit: Fit, aim: Aim): number[] {
  const squares = Array.from(fit.d, (size) => size ** 2);
  const perDeviance = lossOf(fit, aim) / fit.deviance || 1;
  const share = insideShare(fit) * perDeviance;
  if (fit.family === 'normal') return squares.map((square) => share * square);
  // On a link's scale only their proportions say anything. The first stands in for the mean.
  const beyondMean = sum(squares.slice(fit.model === 'simple' ? 1 : 0)) || 1;
  const explained = Math.max(0, fit.nullDeviance - fit.deviance) * perDeviance;
  return squares.map((square) => (explained * square) / beyondMean);
}

/** About how much of a component's sum of squares it takes off the deviance inside the region. */
export function insideShare(fit: Fit): number {
  const { rows, columns, count } = extentOf(fit);
  return (count / (rows * columns)) ** 0.5;
}
