import { useEffect, useRef, type ReactNode } from 'react';
import { extent } from '../../../formats/images/planes.ts';
import { shorten } from '../../../formats/wording.ts';
import { useDoc } from '../../editor/hooks.ts';
import { formatPercent, formatValue } from '../../ui/format.ts';
import { paint, type ColouredPlanes } from './coloured-planes.ts';
import { StackSource } from './source.ts';
import './stack.css';

const THUMBNAIL_PIXELS = 160_000;
const BOX = { width: 280, height: 96, left: 50, right: 4, top: 6, bottom: 18 };
const LONGEST_LABEL = 18;

export function Thumbnail({
  picture,
  label,
}: {
  picture: ColouredPlanes;
  label: string;
}): ReactNode {
  const { source } = useDoc(StackSource);
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!ref.current) return;
    const pixels = paint(picture, source, THUMBNAIL_PIXELS);
    Object.assign(ref.current, { width: pixels.width, height: pixels.height });
    ref.current.getContext('2d')?.putImageData(pixels, 0, 0);
  }, [picture, source]);
  return <canvas ref={ref} className="stack-thumbnail" role="img" aria-label={label} />;
}

interface SeriesProps {
  label: string;
  /** One value for each frame. Separate images get no line between them. */
  line: Float64Array;
  dots?: Float64Array;
  /** The frame to mark. */
  marked: number;
}

/** A spectrum or a time course. */
export function Series({ label, line, dots, marked }: SeriesProps): ReactNode {
  const { names, noun } = useDoc(StackSource).source.stack;
  const { width, height, left, right, top, bottom } = BOX;
  const [lowest, highest] = extent(dots ? [line, dots] : [line, Float64Array.of(0)]);
  const x = (f: number): number => left + ((f + 0.5) / names.length) * (width - left - right);
  const y = (value: number): number =>
    top + ((highest - value) / (highest - lowest || 1)) * (height - top - bottom);
  const path = (values: Float64Array, isJoined: boolean): string =>
    Array.from(values, (value, f) => {
      if (Number.isNaN(value)) return '';
      const isStart = !isJoined || !Number.isFinite(values[f - 1]);
      return `${isStart ? 'M' : 'L'}${x(f).toFixed(1)},${y(value).toFixed(1)}${isStart ? 'h0' : ''}`;
    }).join('');
  return (
    <svg className="stack-chart" viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
      {lowest <= 0 && highest >= 0 && (
        <path className="axis" d={`M${left},${y(0)}H${width - right}`} />
      )}
      <path className="marker" d={`M${x(marked)},${top}V${height - bottom}`} />
      {dots && <path className="dots" data-many={names.length > 60} d={path(dots, false)} />}
      <path className="line" data-apart={noun === 'Image'} d={path(line, noun !== 'Image')} />
      {[highest, lowest].map((value, end) => (
        <text key={end} x={left - 4} y={end ? height - bottom : top + 5} textAnchor="end">
          {formatValue(Number(value.toPrecision(dots ? 4 : 2)))}
        </text>
      ))}
      <text x={left} y={height - 3}>
        {shorten(names[0], LONGEST_LABEL)}
      </text>
      <text x={width - right} y={height - 3} textAnchor="end">
        {shorten(names[names.length - 1], LONGEST_LABEL)}
      </text>
    </svg>
  );
}

/** Each component's share, on a log scale, since the first tends to dwarf the rest. */
export function Scree({ shares, rank }: { shares: number[]; rank: number }): ReactNode {
  const { width, height, left, right, top, bottom } = BOX;
  const decades = Math.min(5, Math.floor(-Math.log10(Math.min(...shares)) + 1));
  const y = (share: number): number =>
    top + Math.min(1, -Math.log10(share) / decades) * (height - top - bottom);
  const step = (width - left - right) / Math.max(shares.length, 8);
  const label = `Scree: ${shares.map((share) => formatPercent(share)).join(', ')}`;
  return (
    <svg className="stack-chart" viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
      {Array.from({ length: decades + 1 }, (_, decade) => 10 ** -decade).map((share) => (
        <g key={share}>
          <path className="grid" d={`M${left},${y(share)}H${width - right}`} />
          <text x={left - 4} y={y(share) + 3} textAnchor="end">
            {Number((100 * share).toPrecision(1))}%
          </text>
        </g>
      ))}
      {shares.map((share, r) => (
        <rect
          key={r}
          data-kept={r < rank}
          x={left + (r + 0.15) * step}
          y={y(share)}
          width={0.7 * step}
          height={height - bottom - y(share)}
        >
          <title>{`Component ${r + 1}: ${formatPercent(share, 2)}`}</title>
        </rect>
      ))}
      {[...new Set([1, rank, shares.length])].map((number) => (
        <text key={number} x={left + (number - 0.5) * step} y={height - 3} textAnchor="middle">
          {number}
        </text>
      ))}
    </svg>
  );
}
