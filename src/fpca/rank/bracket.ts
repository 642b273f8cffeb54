// Which ranks to fit when the goal is known beforehand. Pure, so that it can be tested on any curve.
import { decayOf, estimateLosses, type Measured, STEEP } from './estimate.ts';

/** The rank that minimises `loss / dispersion + penalty * freedom`. */
export interface CriterionGoal {
  cap: number;
  cells: number;
  freedom: (rank: number) => number;
  penalty: number;
  /** Whether fits are so dear that the likeliest rank is fitted in full at once, and then checked. */
  isHuge?: boolean;
  dispersion: number;
  /**
   * If the dispersion comes from tiles: theirs, and the least that it may fall to. An image that is
   * of low rank plus noise has signal left in its tiles, so a fit that leaves less lowers it.
   */
  tiles?: { variance: number; least: number };
}

/** The lowest rank whose loss is at most `loss`. */
export interface TargetGoal {
  cap: number;
  loss: number;
}

export type Goal = CriterionGoal | TargetGoal;

/** Ranks to fit, descending. Those that are not final only bound the choice. */
export interface Step {
  ranks: number[];
  isFinal: boolean;
}

/** As shares of the best rank: how far off its bounds are fitted, and how far off they may be. */
const BOUNDS = { fitted: 0.13, farthest: 0.3 };
/** The curve is so flat at its minimum that a rank within this share of it is as good. */
const SLACK = 1 / 12;
const MOST_FINALS = 3;
/** A component of pure noise gains at most twice its degrees of freedom, in dispersions. */
const ABOVE_NOISE = 3;
/** Gains that fall more slowly than this power of the rank are no photo's. */
const FLAT_DECAY = 1.1;
const LEAST_FOR_DECAY = 6;

/** The rank that the goal asks for, if `losses` are right. It may lie beyond the cap. */
export function bestRank(losses: number[], goal: Goal): number {
  if ('loss' in goal) {
    const reaching = losses.findIndex((loss, rank) => rank > 0 && loss <= goal.loss);
    return reaching < 0 ? losses.length - 1 : reaching;
  }
  const values = losses.map((loss, rank) => criterionAt(goal, rank, loss));
  return values.indexOf(Math.min(...values.slice(1)), 1);
}

export function criterionAt(goal: CriterionGoal, rank: number, loss: number): number {
  return loss / goal.dispersion + goal.penalty * goal.freedom(rank);
}

/** The goal with its dispersion lowered to what the measured fits allow. */
export function loweredBy(measured: Measured[], goal: CriterionGoal): CriterionGoal {
  if (!goal.tiles) return goal;
  const variances = measured
    .filter(({ rank }) => isModest(goal, rank))
    .map((fit) => residualVariance(goal, fit));
  const share = Math.min(1, Math.min(...variances) / goal.tiles.variance);
  return { ...goal, dispersion: Math.max(goal.tiles.least, goal.dispersion * (share || 0)) };
}

/** The next ranks to fit or, when the evidence is enough, the chosen one. */
export function nextStep(measured: Measured[], survey: Measured, goal: Goal): Step | number {
  const top = measured.at(-1);
  const highest = top ? Math.min(goal.cap, 2 * top.rank + 2) : goal.cap;
  const losses = estimateLosses(top ? measured : [survey], highest);
  return 'loss' in goal
    ? towardsTarget(measured, losses, goal)
    : towardsMinimum(measured, losses, loweredBy(measured, goal));
}

function towardsTarget(measured: Measured[], losses: number[], goal: TargetGoal): Step | number {
  const best = bestRank(losses, goal);
  if (measured.length === 0) {
    return { ranks: [Math.min(goal.cap, best + marginAt(best))], isFinal: false };
  }
  const finals = measured.filter(({ isFinal }) => isFinal);
  const enough = finals.find(({ loss }) => loss <= goal.loss)?.rank ?? goal.cap + 1;
  const tooLow = finals.findLast(({ rank }) => rank < enough)?.rank ?? 0;
  if (enough === tooLow + 1) return Math.min(enough, goal.cap);
  return { ranks: [Math.max(tooLow + 1, Math.min(enough - 1, best))], isFinal: true };
}

function towardsMinimum(
  measured: Measured[],
  losses: number[],
  goal: CriterionGoal,
): Step | number {
  const best = bestRank(losses, goal);
  const finals = measured.filter(({ isFinal }) => isFinal).length;
  if (measured.length === 0 && (goal.isHuge || goal.cap === 1))
    return { ranks: [best], isFinal: true };
  const bounds = missingBounds(measured, losses, best, goal);
  if (bounds.length > 0) return { ranks: bounds, isFinal: false };
  const higher = rankPastSignal(measured, losses, goal);
  if (higher) return { ranks: [higher], isFinal: false };

  const valueAt = (rank: number): number => criterionAt(goal, rank, losses[rank]);
  const leader = measured.reduce((a, b) => (valueAt(b.rank) < valueAt(a.rank) ? b : a));
  // On a power law, a rank at the end of the slack costs this many prices more; past a cliff, far more.
  const tolerated = Math.max(0.5, 1.5 * SLACK ** 2 * best) * priceOf(goal, best);
  const isAsGood = isNear(leader.rank, best) && valueAt(leader.rank) - valueAt(best) <= tolerated;
  if (!leader.isFinal || (!isAsGood && finals < MOST_FINALS)) {
    return { ranks: [finals < MOST_FINALS ? best : leader.rank], isFinal: true };
  }
  const isFinished = (rank: number): boolean =>
    measured.some((fit) => fit.rank === rank && fit.isFinal);
  const neighbours = isAtGap(measured, losses, leader.rank, goal)
    ? [leader.rank - 1, leader.rank + 1]
    : [];
  const unchecked = neighbours.find((rank) => rank >= 1 && rank <= goal.cap && !isFinished(rank));
  return unchecked ? { ranks: [unchecked], isFinal: true } : leader.rank;
}

/** On a smooth curve, gains are close to their price around the minimum. At a gap, every rank counts. */
function isAtGap(
  measured: Measured[],
  losses: number[],
  rank: number,
  goal: CriterionGoal,
): boolean {
  if (rank === goal.cap) return false;
  const price = priceOf(goal, rank);
  // A rough fit just above a final one would seem to gain nothing.
  const above = measured.find((fit) => fit.rank >= rank + marginAt(rank) / 2);
  const later = above && (losses[rank] - above.loss) / goal.dispersion / (above.rank - rank);
  return gainAt(goal, losses, rank) > 1.5 * price || (later ?? price) < 0.35 * price;
}

/** An estimated minimum is trusted only between two fitted ranks that are near it. */
function missingBounds(
  measured: Measured[],
  losses: number[],
  best: number,
  goal: CriterionGoal,
): number[] {
  const farthest = Math.max(1, Math.round(BOUNDS.farthest * best));
  const above = measured.find(({ rank }) => rank > best);
  const below = measured.findLast(({ rank }) => rank < best);
  const [lowest, next] = measured;
  // A single fit's components tell no more than the survey did, so its own lower bound comes first.
  if (lowest && !next && lowest.rank > 1 && !isClearlyCapped(measured, losses, goal)) {
    return [lowest.rank - marginAt(lowest.rank)];
  }
  // Spare components follow the tether's targets, and look strong. What they gained is measured.
  if (next && !below && gainAt(goal, losses, next.rank) < priceOf(goal, next.rank) / 3) {
    if (lowest.rank > 1) return [Math.ceil(lowest.rank / 3)];
  }
  // For the same reason, the end of a steep fall is found by bisection.
  const isCovered = measured.some(({ rank }) => rank >= best);
  if (isCovered && below && below.rank < best - 1 && below.loss > STEEP * losses[best]) {
    return [Math.ceil((below.rank + best - 1) / 2)];
  }
  const bounds: number[] = [];
  const isChecked =
    goal.isHuge && measured.some(({ rank, isFinal }) => isFinal && isNear(rank, best));
  if (best < goal.cap && !isChecked && !(above && above.rank - best <= farthest)) {
    bounds.push(Math.min(goal.cap, best + marginAt(best)));
  }
  const isBoundedBelow = best === 1 || (below && best - below.rank <= farthest);
  if (!isBoundedBelow && !isClearlyCapped(measured, losses, goal))
    bounds.push(best - marginAt(best));
  return bounds;
}

/** The fit at the cap leaves well more than noise, and its last component pays well. */
function isClearlyCapped(measured: Measured[], losses: number[], goal: CriterionGoal): boolean {
  const top = measured.at(-1);
  if (top?.rank !== goal.cap || !goal.tiles || goal.dispersion <= goal.tiles.least) return false;
  return (
    residualVariance(goal, top) > 1.5 * goal.tiles.variance &&
    gainAt(goal, losses, top.rank) > 1.25 * priceOf(goal, top.rank)
  );
}

/**
 * Many components of like strength pass for noise in a tile. While the highest fit ends among such
 * components, a higher one may reach the true noise, and so lower the dispersion.
 */
function rankPastSignal(
  measured: Measured[],
  losses: number[],
  goal: CriterionGoal,
): number | undefined {
  if (!goal.tiles) return undefined;
  const top = measured[measured.length - 1];
  const [before, loss] = [losses[top.rank - 1], top.loss];
  const added = goal.freedom(top.rank) - goal.freedom(top.rank - 1);
  if (!(before - loss > ABOVE_NOISE * added * residualVariance(goal, top))) return undefined;
  if (top.rank >= LEAST_FOR_DECAY && decayOf(top.gains) > FLAT_DECAY) return undefined;
  let higher = Math.min(goal.cap, Math.max(LEAST_FOR_DECAY, 2 * top.rank));
  while (higher > top.rank && !isModest(goal, higher)) higher--;
  return higher > top.rank ? higher : undefined;
}

/** A rank that uses up more of the cells fits their noise more than its degrees of freedom tell. */
function isModest({ freedom, cells }: CriterionGoal, rank: number): boolean {
  return freedom(rank) <= cells / 2;
}

function residualVariance({ freedom, cells }: CriterionGoal, { rank, loss }: Measured): number {
  return loss / Math.max(1, cells - freedom(rank));
}

/** What the criterion gains by the component that makes up `rank`, before its price. */
function gainAt({ dispersion }: CriterionGoal, losses: number[], rank: number): number {
  return (losses[rank - 1] - losses[rank]) / dispersion;
}

function priceOf({ penalty, freedom }: CriterionGoal, rank: number): number {
  return penalty * (freedom(rank) - freedom(rank - 1));
}

function isNear(rank: number, best: number): boolean {
  return Math.abs(rank - best) <= SLACK * best;
}

function marginAt(rank: number): number {
  return Math.max(1, Math.round(BOUNDS.fitted * rank));
}
