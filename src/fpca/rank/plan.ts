/** What the rank search knows. Pure, so that the rule can be tested on any curve. */
export interface Evidence {
  /** The ranks fitted, ascending. */
  ranks: number[];
  /** Those of them that were fitted only roughly. */
  rough: number[];
  /** Those that were fitted in full, as the choice. */
  finished: number[];
  /** By rank, up to the highest fitted: exact at the fitted ranks, and estimated between them. */
  deviances: number[];
}

/** A rank that the search wants fitted. */
export interface Step {
  fit: number;
  /** A rough fit only bounds the search; the choice is the best rank so far, and a rival is weighed against it. */
  role: 'rough' | 'choice' | 'rival';
}

export interface Rule {
  /** The highest rank that may be chosen. */
  cap: number;
  /** The user's choice, if any. */
  referenceRank?: number;
  /** The reference rank at which to stop if the components only fade, with no level of noise in sight. */
  fadingStop?: number;
  freedom: (rank: number) => number;
  dispersion: (referenceRank: number, deviance: number) => number;
  bicPenalty: number;
  penalty: number;
}

export interface Verdict {
  rank: number;
  referenceRank: number;
  dispersion: number;
  /** Whether the cap, not the rule, decided the reference rank. */
  isCapped: boolean;
}

const LEAST_REFERENCE = 6;
/** Above this the curve is so flat that fitting the neighbours of its minimum decides nothing. */
const HIGHEST_VERIFIED = 48;
/** A component of pure noise gains at most twice its degrees of freedom, in dispersions. */
const ABOVE_NOISE = 3;
/** The fall in gain that ends a signal. It is taken over two ranks, as estimates blur it. */
const GAP = 5;
/** Components fade if BIC keeps at most this share of them, and those gain this many times what the rest do. */
const FADING = { keptShare: 0.8, fall: 3 };

/** The next rank to fit or, when the evidence is enough, the verdict. */
export function plan(evidence: Evidence, rule: Rule): Step | Verdict {
  const first = rule.referenceRank ?? Math.min(LEAST_REFERENCE, rule.cap);
  const outcome = planFrom(evidence, rule, first);
  if ('fit' in outcome || rule.referenceRank || outcome.isCapped) return outcome;
  const gap = findGap(evidence, rule, outcome.referenceRank);
  return typeof gap === 'number' ? planFrom(evidence, rule, 2 * gap) : (gap ?? outcome);
}

/** Follows the rule with a reference rank of at least `first`. */
function planFrom(evidence: Evidence, rule: Rule, first: number): Step | Verdict {
  const { ranks, rough, deviances } = evidence;
  const lacks = (rank: number): boolean => !ranks.includes(rank);
  const opening = [Math.min(first, LEAST_REFERENCE), 1].find(lacks);
  if (opening) return { fit: opening, role: 'rival' };

  const top = ranks[ranks.length - 1];
  const referenceRank = rule.referenceRank ?? findReference(evidence, rule, first, top);
  if (referenceRank === undefined) {
    return { fit: Math.max(first, nextTop(evidence, rule, top)), role: 'rough' };
  }
  if (referenceRank > top) return { fit: referenceRank, role: 'rough' };

  const rank = choose(evidence, rule, referenceRank, rule.penalty);
  const highest = Math.min(referenceRank, rule.cap);
  const unverified =
    rank > HIGHEST_VERIFIED
      ? [rank].find(lacks)
      : [rank, rank + 1, rank - 1].find(
          (k) => k >= 1 && k <= highest && (lacks(k) || rough.includes(k)),
        );
  if (unverified) return { fit: unverified, role: unverified === rank ? 'choice' : 'rival' };
  // The reference rank is the dearest to fit and moves with the choice, so it comes last.
  if (lacks(referenceRank)) return { fit: referenceRank, role: 'rough' };
  return {
    rank,
    referenceRank,
    dispersion: rule.dispersion(referenceRank, deviances[referenceRank]),
    isCapped: rule.referenceRank === undefined && !isAmple(evidence, rule, referenceRank),
  };
}

/** BIC's choice rises with the reference rank, so aim beyond twice the present choice. */
function nextTop(evidence: Evidence, rule: Rule, top: number): number {
  const twice = 2 * choose(evidence, rule, top, rule.bicPenalty);
  const wanted = Math.ceil(twice * (twice / top) ** 0.6) + 1;
  const limit = Math.min(
    rule.cap,
    rule.fadingStop && top < rule.fadingStop ? rule.fadingStop : Infinity,
  );
  return wanted > 0.75 * limit ? limit : wanted;
}

/** The first rank at which BIC chooses at most half of it, or a fitted one just above that. */
function findReference(
  evidence: Evidence,
  rule: Rule,
  first: number,
  top: number,
): number | undefined {
  const qualifies = (rank: number): boolean =>
    rank === rule.cap ||
    isAmple(evidence, rule, rank) ||
    (rank === rule.fadingStop && fades(evidence, rule, rank));
  for (let rank = first; rank <= top; rank++) {
    if (!qualifies(rank)) continue;
    const isClose = (fitted: number): boolean => fitted >= rank && fitted <= rank + slack(rank);
    return evidence.ranks.find((fitted) => isClose(fitted) && qualifies(fitted)) ?? rank;
  }
  return undefined;
}

/**
 * Many components of like strength pass for noise until all of them are fitted, and the rule then
 * stops among them. So while strong components follow, look for the rank at which they end abruptly.
 */
function findGap(evidence: Evidence, rule: Rule, referenceRank: number): Step | number | undefined {
  const { ranks, deviances } = evidence;
  const gain = (rank: number): number =>
    (deviances[rank - 1] - deviances[rank]) / (rule.freedom(rank) - rule.freedom(rank - 1));
  const isStrong = (rank: number): boolean =>
    gain(rank) > ABOVE_NOISE * rule.dispersion(rank, deviances[rank]);
  const highest = Math.floor(rule.cap / 2);
  if (referenceRank > highest || !isStrong(referenceRank)) return undefined;
  if (2 * gain(referenceRank) < gain(Math.floor(referenceRank / 2) + 1)) return undefined;
  const top = ranks[ranks.length - 1];
  for (let rank = referenceRank; rank + 2 <= top && rank <= highest; rank++) {
    if (isStrong(rank) && gain(rank) > GAP * gain(rank + 2)) return rank;
  }
  if (top >= highest + 2 || !isStrong(top - 1)) return undefined;
  return { fit: Math.min(2 * top, highest + 2), role: 'rough' };
}

/**
 * Where the gains fall like a power of the rank, BIC's choice stays near half of every reference
 * rank, so the rule would climb far and stop by chance.
 */
function fades(evidence: Evidence, rule: Rule, referenceRank: number): boolean {
  const { deviances } = evidence;
  const choice = choose(evidence, rule, referenceRank, rule.bicPenalty);
  const meanGain = (from: number, to: number): number =>
    (deviances[from] - deviances[to]) / (to - from);
  return (
    choice <= FADING.keptShare * referenceRank &&
    meanGain(LEAST_REFERENCE, choice) > FADING.fall * meanGain(choice, referenceRank)
  );
}

function isAmple(evidence: Evidence, rule: Rule, referenceRank: number): boolean {
  return 2 * choose(evidence, rule, referenceRank, rule.bicPenalty) <= referenceRank;
}

/** The criterion's minimum up to the reference rank, or the best fitted rank if that is close. */
function choose(evidence: Evidence, rule: Rule, referenceRank: number, penalty: number): number {
  const dispersion = rule.dispersion(referenceRank, evidence.deviances[referenceRank]);
  let [best, bestValue, bestFitted, bestFittedValue] = [1, Infinity, 1, Infinity];
  for (let rank = 1; rank <= Math.min(referenceRank, rule.cap); rank++) {
    const value = evidence.deviances[rank] / dispersion + penalty * rule.freedom(rank);
    if (value < bestValue) [best, bestValue] = [rank, value];
    if (value < bestFittedValue && evidence.ranks.includes(rank)) {
      [bestFitted, bestFittedValue] = [rank, value];
    }
  }
  const isSettled = bestFitted > HIGHEST_VERIFIED && evidence.finished.includes(bestFitted);
  return isSettled || Math.abs(bestFitted - best) <= slack(best) ? bestFitted : best;
}

/** Ranks this close differ by less than the fits' own tolerance. */
function slack(rank: number): number {
  return Math.floor(rank / (rank > HIGHEST_VERIFIED ? 8 : 24));
}
