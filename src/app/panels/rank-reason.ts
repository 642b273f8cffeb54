import type { Fit, Settings } from '../../fpca/types.ts';
import { formatPercent, formatValue } from '../ui/format.ts';

/** One sentence on why the fits have the rank that they have, or none for a rank that the user set. */
export function rankReason(fits: Fit[], settings: Settings): string | undefined {
  const highest = fits.reduce((a, b) => (b.rank > a.rank ? b : a));
  const { criterion, rank, dispersionSource, referenceRank } = highest;
  const isCapped = fits.some(({ warnings }) => warnings.some(({ kind }) => kind === 'rank-capped'));
  const target = targetOf(settings);
  if (target) {
    return isCapped
      ? `The cap decided: no rank up to ${rank} ${target}.`
      : `This is the lowest rank that ${target}.`;
  }
  if (!criterion) return undefined;
  const isOnlyReferenceCapped =
    isCapped && dispersionSource === 'reference' && rank < (referenceRank ?? 0);
  if (isCapped && !isOnlyReferenceCapped)
    return `The cap decided: the search for a rank could go no further.`;
  if (criterion === 'cv')
    return 'Higher ranks were no better at predicting values hidden from them.';
  const all =
    fits.length > 1 && (settings.colour ?? 'shared') === 'shared' ? ' in all channels' : '';
  const beyond = fits.every((fit) => fit.rank === rank)
    ? `Beyond rank ${rank}`
    : 'Beyond these ranks';
  const cap = isOnlyReferenceCapped ? ' The search could go no higher than that.' : '';
  return `${beyond}, a component${all} explains too little to pay for its numbers, ${noiseOf(fits[0])}.${cap}`;
}

function targetOf({ targetPsnr, targetExplained }: Settings): string | undefined {
  if (targetPsnr !== undefined) return `reaches ${targetPsnr} dB`;
  return targetExplained === undefined ? undefined : `explains ${formatPercent(targetExplained)}`;
}

function noiseOf({ dispersionSource, dispersion, referenceRank, model }: Fit): string {
  const size =
    model === 'correlation'
      ? ''
      : ` of ±${formatValue(Number(Math.sqrt(dispersion).toPrecision(2)))}`;
  return {
    tiles: `given the noise${size} found in small tiles of the region`,
    reference: `taking what rank ${referenceRank} leaves to be noise`,
    given: 'given the dispersion that you set',
    family: 'given the noise that the family implies',
  }[dispersionSource];
}
