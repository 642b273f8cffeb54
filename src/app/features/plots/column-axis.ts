import type * as Plot from '@observablehq/plot';
import { isIsoDate } from '../../../formats/tables/dates.ts';
import { shorten } from '../../../formats/wording.ts';
import { LETTER_WIDTH, SIDE_MARGINS } from './chart.ts';

/** Where a table's columns lie along a horizontal axis. */
export interface ColumnAxis {
  /** Dates and numbers have an order, so a line may join them. */
  ordered: boolean;
  /** For each column; dates in milliseconds. */
  positions: number[];
  /** The options that lay out this axis in a plot of this width. */
  layout: (width: number) => Pick<Plot.PlotOptions, 'x' | 'marginBottom'>;
}

const LONGEST_LABEL = 18;
const TICK_SPACING = 70;
const SLANTED_SPACING = 16;

export function columnAxis(labels: string[]): ColumnAxis {
  const dates = labels.map(millisecondsOf);
  if (isSeries(dates)) return continuous(dates, { type: 'utc' });
  const numbers = labels.map(Number);
  if (isSeries(numbers)) return continuous(numbers, { tickFormat: String });
  return named(labels.map((label) => shorten(label, LONGEST_LABEL)));
}

function millisecondsOf(label: string): number {
  if (!isIsoDate(label)) return NaN;
  return Date.parse(label.includes(':') ? `${label.replace(' ', 'T')}Z` : label);
}

function isSeries(values: number[]): boolean {
  return (
    values.length > 2 && values.every(Number.isFinite) && new Set(values).size === values.length
  );
}

function continuous(positions: number[], scale: Plot.ScaleOptions): ColumnAxis {
  const layout: ColumnAxis['layout'] = (width) => {
    const ticks = Math.min(
      positions.length - 1,
      Math.max(2, (width - SIDE_MARGINS) / TICK_SPACING),
    );
    return { x: { ...scale, ticks, label: null, inset: 4 }, marginBottom: 34 };
  };
  return { ordered: true, positions, layout };
}

function named(labels: string[]): ColumnAxis {
  const positions = labels.map((_, column) => column);
  const longest = LETTER_WIDTH * labels.reduce((most, { length }) => Math.max(most, length), 0);
  const layout: ColumnAxis['layout'] = (width) => {
    const room = (width - SIDE_MARGINS) / labels.length;
    const slanted = longest > room;
    const stride = slanted ? Math.ceil(SLANTED_SPACING / room) : 1;
    return {
      x: {
        type: 'linear',
        domain: [-0.5, labels.length - 0.5],
        ticks: positions.filter((column) => column % stride === 0),
        tickFormat: (column: number) => labels[column],
        tickRotate: slanted ? -50 : 0,
        label: null,
      },
      marginBottom: slanted ? 16 + 0.75 * longest : 26,
    };
  };
  return { ordered: false, positions, layout };
}
