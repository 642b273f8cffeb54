import type { ReactNode } from 'react';
import type { ChannelFit } from '../../analysis/image/types.ts';
import { unitOf } from '../fit/describe.ts';
import { freshnessOf, useDocument, type Source } from '../store/document.ts';
import { formatCount, formatPercent, formatValue } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import { Section } from '../ui/Section.tsx';

interface Figure {
  label: string;
  meaning: string;
  only?: Source['kind'];
  of: (channel: ChannelFit) => string;
}

const FIGURES: Figure[] = [
  { label: 'Rank', meaning: 'The number of components', of: ({ fit }) => String(fit.rank) },
  {
    label: 'RMSE',
    meaning: 'The root mean square of the difference, in the units of the data',
    of: ({ fit }) => formatValue(fit.rmse),
  },
  {
    label: 'PSNR, dB',
    meaning: 'The peak signal-to-noise ratio; higher is closer',
    only: 'image',
    of: ({ psnr }) => (Number.isFinite(psnr) ? psnr.toFixed(1) : '∞'),
  },
  {
    label: 'Explained',
    meaning: 'The share of the deviance about the mean that the model accounts for',
    of: ({ fit }) => formatPercent(fit.explained, 2),
  },
  {
    label: 'Dispersion',
    meaning: "The variance of the noise, as a multiple of the family's own",
    only: 'table',
    of: ({ fit }) => formatValue(fit.dispersion),
  },
  {
    label: 'Numbers',
    meaning: 'How many numbers the model stores',
    of: ({ numbersStored }) => formatCount(numbersStored),
  },
];

export function ResultPanel({ source }: { source: Source }): ReactNode {
  const result = useDocument((state) => state.result);
  const freshness = useDocument(freshnessOf);
  if (!result) return null;
  const { channels, pixels, warnings } = result;
  const stored = channels.reduce((sum, { numbersStored }) => sum + numbersStored, 0);
  const titles = { stale: 'Result (out of date)', preview: 'Result (preview)' };
  return (
    <Section title={titles[freshness as keyof typeof titles] ?? 'Result'}>
      <table className="figures" aria-label="Figures of the fit" data-stale={freshness !== 'fresh'}>
        {channels.length > 1 && (
          <thead>
            <tr>
              <th scope="col">Channel</th>
              {channels.map(({ name }) => (
                <th key={name} scope="col" data-channel={name}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {FIGURES.filter(({ only }) => !only || only === source.kind).map((figure) => (
            <tr key={figure.label}>
              <th scope="row" title={figure.meaning}>
                {figure.label}
              </th>
              {channels.map((channel) => (
                <td key={channel.name}>{figure.of(channel)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="hint stored">
        {formatPercent(stored / (pixels * channels.length))} of the {formatCount(pixels)}{' '}
        {unitOf(source)}s covered
      </p>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </Section>
  );
}
