import type { ReactNode } from 'react';
import type { Fit } from '../../fpca/types.ts';
import { useDoc, useDocState } from '../editor/hooks.ts';
import { freshnessOf, type Freshness } from '../editor/result.ts';
import { formatCount, formatPercent, formatValue } from '../ui/format.ts';
import { Section } from '../ui/Section.tsx';
import { FitWarnings, type RemediedWarning } from './FitWarnings.tsx';
import { seriesStyle } from './series.ts';

/** A row of the table of figures. */
export interface Figure<Channel> {
  label: string;
  meaning: string;
  of: (channel: Channel) => string;
}

type FitFigure = Figure<{ fit: Fit }>;

export const RANK: FitFigure = {
  label: 'Rank',
  meaning: 'The number of components',
  of: ({ fit }) => String(fit.rank),
};

export const RMSE: FitFigure = {
  label: 'RMSE',
  meaning: 'The root mean square of the difference, in the units of the data',
  of: ({ fit }) => formatValue(fit.rmse),
};

export const EXPLAINED: FitFigure = {
  label: 'Explained',
  meaning: 'The share of the deviance about the mean that the model accounts for',
  of: ({ fit }) => formatPercent(fit.explained, 2),
};

export const NUMBERS: Figure<{ numbersStored: number }> = {
  label: 'Numbers',
  meaning: 'How many numbers the model stores',
  of: ({ numbersStored }) => formatCount(numbersStored),
};

const TITLES: Partial<Record<Freshness, string>> = {
  stale: 'Result (out of date)',
  preview: 'Result (preview)',
};

interface Props<Channel> {
  channels: Channel[];
  figures: Figure<Channel>[];
  warnings: (string | RemediedWarning)[];
}

export function ResultPanel<Channel extends { name: string; fit: Fit; numbersStored: number }>({
  channels,
  figures,
  warnings,
}: Props<Channel>): ReactNode {
  const { unit } = useDoc().source.words;
  const freshness = useDocState(freshnessOf);
  const { cells } = channels[0].fit;
  const stored = channels.reduce((sum, { numbersStored }) => sum + numbersStored, 0);
  return (
    <Section title={TITLES[freshness] ?? 'Result'}>
      <div className="figures-scroll" tabIndex={channels.length > 3 ? 0 : undefined}>
        <table
          className="figures"
          aria-label="Figures of the fit"
          data-stale={freshness !== 'fresh'}
        >
          {channels.length > 1 && (
            <thead>
              <tr>
                <th scope="col">Channel</th>
                {channels.map(({ name }, channel) => (
                  <th key={name} scope="col" style={seriesStyle(name, channel)} data-channel>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {figures.map((figure) => (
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
      </div>
      <p className="hint stored">
        The model stores {formatPercent(stored / (cells * channels.length))} as many numbers as its{' '}
        {formatCount(cells)} {unit}s hold.
      </p>
      <FitWarnings warnings={warnings} />
    </Section>
  );
}
