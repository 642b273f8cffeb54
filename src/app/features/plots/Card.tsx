import { Download } from 'lucide-react';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { stemOf } from '../../../analysis/batch/pair-masks.ts';
import { indices } from '../../../analysis/sampling.ts';
import { useDoc } from '../../editor/hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { download } from '../../ui/files.ts';
import { Select } from '../../ui/Select.tsx';
import { componentName, type Chart } from './chart.ts';
import { chartAsSvg, svgAsPng } from './export-chart.ts';

interface Props {
  title: string;
  /** The title of a saved file, which has no controls to say what was chosen. */
  savedTitle?: string;
  /** The stem of a saved file's name. */
  name: string;
  caption: string;
  wide?: boolean;
  /** Memoised. Text stands in for a plot that cannot be drawn. */
  chart: Chart | string;
  /** The controls. */
  children?: ReactNode;
}

const SAVED_WIDTH = { wide: 960, narrow: 560 };

export function Card(props: Props): ReactNode {
  const { title, savedTitle = title, name, caption, wide, chart, children } = props;
  const { source, messages } = useDoc();

  async function save(format: 'SVG' | 'PNG', drawn: Chart): Promise<void> {
    const svg = chartAsSvg(drawn, savedTitle, SAVED_WIDTH[wide ? 'wide' : 'narrow']);
    const data = format === 'SVG' ? svg : await svgAsPng(svg);
    download(`${stemOf(source.name)}_${name}.${format.toLowerCase()}`, data);
  }

  return (
    <figure className="plot-card" data-wide={wide || undefined} aria-label={title}>
      <div className="plot-head">
        <h2>{title}</h2>
        {typeof chart !== 'string' &&
          (['SVG', 'PNG'] as const).map((format) => (
            <Button
              key={format}
              label={format}
              aria-label={`Save as ${format}`}
              icon={Download}
              variant="quiet"
              onClick={() => messages.attempt(() => save(format, chart))}
            />
          ))}
      </div>
      {children && <div className="plot-controls">{children}</div>}
      {typeof chart === 'string' ? (
        <p className="plot-absent hint">{chart}</p>
      ) : (
        <>
          <Drawing chart={chart} label={savedTitle} />
          <figcaption className="hint">{caption}</figcaption>
        </>
      )}
    </figure>
  );
}

function Drawing({ chart, label }: { chart: Chart; label: string }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setWidth(target.clientWidth));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0) return;
    const svg = chart(width);
    // The marks' own names mean nothing to a screen reader; the exports hold the numbers.
    svg.ariaHidden = 'true';
    ref.current?.replaceChildren(svg);
  }, [chart, width]);
  return <div ref={ref} className="plot" role="img" aria-label={label} />;
}

interface SelectProps {
  label: string;
  rank: number;
  value: number;
  onChange: (component: number) => void;
}

export function ComponentSelect({ rank, ...select }: SelectProps): ReactNode {
  const options = indices(rank).map((value) => ({ value, label: componentName(value) }));
  return <Select {...select} options={options} />;
}
