import type { ReactNode } from 'react';
import type { Blend } from '../../../analysis/fill/fill-gap.ts';
import type { Fill } from '../../../analysis/fill/report.ts';
import { counted } from '../../../formats/wording.ts';
import { formatCount, formatPercent, formatValue } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import type { Outcome } from './predictor.ts';

function describeBlend(blend: Blend): string {
  const shareOf = (kind: string): number =>
    blend.reduce((sum, part) => sum + (part.kind === kind ? part.weight : 0), 0);
  const [model, grain] = [shareOf('model'), shareOf('grain')];
  const shares = { 'low-rank models': model, 'along edges': grain, smooth: 1 - model - grain };
  return Object.entries(shares)
    .filter(([, share]) => share >= 0.005)
    .map(([name, share]) => `${formatPercent(share, 0)} ${name}`)
    .join(', ');
}

const rough = (error: number): string => formatValue(Number(error.toPrecision(3)));

/** Shows dashes until there are figures. */
export function Errors({
  expected = NaN,
  smooth = NaN,
}: {
  expected?: number;
  smooth?: number;
}): ReactNode {
  return (
    <table className="figures">
      <tbody>
        <tr>
          <th scope="row">Expected error</th>
          <td>{rough(expected)}</td>
        </tr>
        <tr>
          <th scope="row">With a smooth fill alone</th>
          <td>{rough(smooth)}</td>
        </tr>
      </tbody>
    </table>
  );
}

function FillFigures({ fill: { holes, pixels } }: { fill: Fill }): ReactNode {
  if (pixels === 0)
    return <Notice>There is no hole to fill. Erase a part inside the region.</Notice>;
  const hole = holes.at(0);
  if (!hole || hole.expectedRmse === null || hole.harmonicRmse === null) {
    return (
      <p className="hint">
        {formatCount(pixels)} pixels are filled. No error is estimated:{' '}
        {hole
          ? 'there is no room around the hole to hide a block of its shape.'
          : 'the holes are too small.'}
      </p>
    );
  }
  return (
    <>
      <Errors expected={hole.expectedRmse} smooth={hole.harmonicRmse} />
      <p className="hint">
        RMSE on {counted(hole.hiddenBlocks, 'hidden block')} beside the{' '}
        {holes.length > 1 && 'largest '}hole. The blend: {describeBlend(hole.blend)}.
      </p>
    </>
  );
}

export function OutcomeFigures({ outcome }: { outcome: Outcome }): ReactNode {
  if ('holes' in outcome) return <FillFigures fill={outcome} />;
  const ranks = new Set(outcome.ranks).size > 1 ? outcome.ranks.join(' / ') : outcome.ranks[0];
  return (
    <p className="hint">
      The model alone, at rank {ranks}, fitted to the surroundings with the settings under Model.
      The rank that describes the surroundings best is often too high to predict well.
    </p>
  );
}
