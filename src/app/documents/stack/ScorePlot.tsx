import type { CSSProperties, ReactNode } from 'react';
import type { Fact } from '../../../analysis/stack/facts.ts';
import { extent } from '../../../formats/images/planes.ts';
import { TABLE_PALETTE } from '../../../render/palettes.ts';
import { ColourBar } from '../../canvas/ColourBar.tsx';
import { seriesStyle } from '../../panels/series.ts';

const BOX = { width: 520, height: 420, margin: 26 };
const MOST_GROUPS = 8;
const UNKNOWN = { '--series': 'var(--border-strong)' } as CSSProperties;

interface Colouring {
  styleOf: (frame: number) => CSSProperties;
  key: ReactNode;
}

/** Numbers of many values get a scale. Otherwise the commonest labels get a colour each. */
function colouringOf(fact?: Fact): Colouring {
  if (!fact) return { styleOf: () => seriesStyle('', 0), key: null };
  const { heading, labels } = fact;
  const counts = new Map<string, number>();
  for (const label of labels) if (label) counts.set(label, (counts.get(label) ?? 0) + 1);
  const numbers = Float64Array.from(labels, (label) => (label ? Number(label) : NaN));
  if (new Set(numbers.filter(Number.isFinite)).size > Math.max(MOST_GROUPS, counts.size / 2)) {
    const [low, high] = extent([numbers]);
    const styleOf = (frame: number): CSSProperties => {
      const at = 3 * Math.round((255 * (numbers[frame] - low)) / (high - low));
      const colour = `rgb(${TABLE_PALETTE.subarray(at, at + 3).join(' ')})`;
      return Number.isFinite(at) ? ({ '--series': colour } as CSSProperties) : UNKNOWN;
    };
    return {
      styleOf,
      key: <ColourBar label={heading} palette={TABLE_PALETTE} range={[low, high]} />,
    };
  }
  const groups = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_GROUPS)
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const styles = new Map(groups.map(([label], place) => [label, seriesStyle(label, place)]));
  const others = labels.filter((label) => !styles.has(label)).length;
  const key = (
    <ul aria-label={heading}>
      {groups.map(([label, count]) => (
        <li key={label} style={styles.get(label)}>
          {label} ({count})
        </li>
      ))}
      {others > 0 && <li style={UNKNOWN}>Other or not listed ({others})</li>}
    </ul>
  );
  return { styleOf: (frame) => styles.get(labels[frame]) ?? UNKNOWN, key };
}

interface Props {
  names: string[];
  axes: { label: string; scores: Float64Array }[];
  fact?: Fact;
  chosen: number;
  onChoose: (frame: number) => void;
}

/** A point for each image. The list beside it and the slider reach the same images by keyboard. */
export function ScorePlot({ names, axes: [across, up], fact, chosen, onChoose }: Props): ReactNode {
  const { width, height, margin } = BOX;
  const scaleOf = (scores: Float64Array, from: number, to: number): ((score: number) => number) => {
    const [low, high] = extent([scores, Float64Array.of(0)]);
    return (score) => from + ((score - low) / (high - low || 1)) * (to - from);
  };
  const x = scaleOf(across.scores, margin, width - 10);
  const y = scaleOf(up.scores, height - margin, 10);
  const at = (frame: number): object => ({ cx: x(across.scores[frame]), cy: y(up.scores[frame]) });
  const { styleOf, key } = colouringOf(fact);
  return (
    <>
      <svg
        className="stack-chart scores"
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label="Scores of the images"
      >
        <path className="axis" d={`M${margin},${y(0)}H${width}M${x(0)},0V${height - margin}`} />
        <text x={width / 2} y={height - 3} textAnchor="middle">
          {across.label}
        </text>
        <text transform={`translate(10 ${height / 2}) rotate(-90)`} textAnchor="middle">
          {up.label}
        </text>
        {names.map((name, frame) => (
          <circle
            key={frame}
            {...at(frame)}
            r={names.length > 150 ? 3.5 : 5}
            style={styleOf(frame)}
            onClick={() => onChoose(frame)}
          >
            <title>{fact?.labels[frame] ? `${name}: ${fact.labels[frame]}` : name}</title>
          </circle>
        ))}
        <circle className="chosen" {...at(chosen)} r={8} />
      </svg>
      {key && <div className="score-key">{key}</div>}
    </>
  );
}
