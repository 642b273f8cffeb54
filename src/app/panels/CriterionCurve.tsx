import type { ReactNode } from 'react';
import type { CurvePoint } from '../../fpca/types.ts';
import type { Result } from '../editor/result.ts';
import { seriesStyle } from './series.ts';

const NAMES = { bic: 'BIC', aic: 'AIC', cv: 'Held-out deviance', penalty: 'Penalised deviance' };
const [WIDTH, HEIGHT] = [276, 112];
const PLOT = { left: 8, right: WIDTH - 8, top: 22, bottom: HEIGHT - 20 };
/** The lowest ranks are worse by orders of magnitude, and would flatten the rest of the curve. */
const COMPRESSION = 30;

/** Each point's height above the minimum, from 0 to 1, on a scale that opens out the valley. */
function heights(curve: CurvePoint[]): number[] {
  const values = curve.map(({ value }) => value);
  const lowest = Math.min(...values);
  const span = Math.max(...values) - lowest || 1;
  return values.map(
    (value) => Math.log1p((COMPRESSION * (value - lowest)) / span) / Math.log1p(COMPRESSION),
  );
}

/** A line for each channel or, where they chose one rank together, one for their sum. */
function linesOf({ fits }: Result): { name: string; best: number; curve: CurvePoint[] }[] {
  const lines = fits.map(({ name, fit }) => ({
    name,
    best: fit.rank,
    curve: fit.curve.filter(({ value }) => Number.isFinite(value)),
  }));
  const outlines = new Set(
    lines.map(({ best, curve }) => `${best}: ${curve.map(({ rank }) => rank)}`),
  );
  if (outlines.size > 1) return lines;
  const curve = lines[0].curve.map(({ rank }, at) => ({
    rank,
    value: lines.reduce((sum, line) => sum + line.curve[at].value, 0),
  }));
  return [{ name: 'all', best: lines[0].best, curve }];
}

interface Props {
  search: Result;
  stale: boolean;
  /** A rank that the user has fixed. */
  marker?: number;
}

export function CriterionCurve({ search, stale, marker }: Props): ReactNode {
  const name = NAMES[search.fits[0].fit.criterion ?? 'bic'];
  const lines = linesOf(search);
  const ranks = lines.flatMap(({ curve }) => curve.map(({ rank }) => rank));
  const [first, last] = [Math.min(...ranks), Math.max(...ranks)];
  const x = (rank: number): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * (rank - first)) / (last - first || 1);
  const y = (height: number): number => PLOT.bottom - 6 - height * (PLOT.bottom - 6 - PLOT.top);
  const pointsOf = (curve: CurvePoint[]): [number, number][] =>
    heights(curve).map((height, i) => [x(curve[i].rank), y(height)]);
  const drawn = lines.map((line) => ({ ...line, points: pointsOf(line.curve) }));
  const minimum = `minimum at ${lines.map(({ best }) => best).join(', ')}`;

  return (
    <svg
      className="curve"
      data-stale={stale}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`${name} by rank, ${minimum}`}
    >
      <path className="axis" d={`M${PLOT.left} ${PLOT.bottom}H${PLOT.right}`} />
      {marker !== undefined && marker >= first && marker <= last && (
        <path className="marker" d={`M${x(marker)} ${PLOT.top}V${PLOT.bottom}`} />
      )}
      {drawn.map(({ name, best, points }, channel) => (
        <g key={name} style={seriesStyle(name, channel)}>
          <polyline points={points.join(' ')} />
          {points.map(([cx, cy], i) => (
            <circle key={i} cx={cx} cy={cy} r={1.75} className="fitted" />
          ))}
          <circle cx={x(best)} cy={y(0)} r={3.5} />
        </g>
      ))}
      <text x={PLOT.right} y={PLOT.top - 7} textAnchor="end">
        {name}, {minimum}
      </text>
      <text x={PLOT.left} y={HEIGHT - 6}>
        {first}
      </text>
      <text x={WIDTH / 2} y={HEIGHT - 6} textAnchor="middle">
        rank
      </text>
      <text x={PLOT.right} y={HEIGHT - 6} textAnchor="end">
        {last}
      </text>
    </svg>
  );
}
