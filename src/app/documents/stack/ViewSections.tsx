import { useState, type ReactNode } from 'react';
import { fittedFrame } from '../../../analysis/stack/fit-stack.ts';
import { fillWarnings } from '../../../analysis/stack/report.ts';
import type { Stack } from '../../../formats/stack.ts';
import type { Point } from '../../../region/geometry.ts';
import { Viewport } from '../../canvas/viewport.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { formatCount, formatValue } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { Select } from '../../ui/Select.tsx';
import { Series } from './charts.tsx';
import { useFit, useFrame } from './hooks.ts';
import { Filling, useOnDemand } from './on-demand.ts';
import { compositeOf } from './coloured-planes.ts';
import { StackSource } from './source.ts';

const COMPOSITE_KINDS = [
  { value: 'frames', label: 'Frames' },
  { value: 'components', label: 'Components' },
] as const;

export function Figures({ label, rows }: { label: string; rows: [string, string][] }): ReactNode {
  return (
    <table className="figures" aria-label={label}>
      <tbody>
        {rows.map(([name, figure]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{figure}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The pixel under the pointer, or the last one that was. */
export function PixelSeries(): ReactNode {
  const { stack } = useDoc(StackSource).source;
  const { width, height, frames } = stack;
  const indexOf = ({ x, y }: Point): number | undefined =>
    x >= 0 && y >= 0 && x < width && y < height ? Math.floor(y) * width + Math.floor(x) : undefined;
  const hovered = usePart(Viewport, ({ hover }) => (hover ? indexOf(hover) : undefined));
  const [last, setLast] = useState<{ stack: Stack; pixel: number }>();
  const pixel =
    hovered ?? (last?.stack === stack ? last.pixel : (height >> 1) * width + (width >> 1));
  if (last?.stack !== stack || last.pixel !== pixel) setLast({ stack, pixel });
  const [fit, frame] = [useFit(), useFrame()];
  const observed = Float64Array.from(frames, (values) => values[pixel]);
  const fitted = observed.map((_, f) => (fit ? fittedFrame(fit, f, pixel, pixel + 1)[0] : NaN));
  const place = `x ${pixel % width}, y ${Math.floor(pixel / width)}`;
  return (
    <figure className="pixel-series">
      {observed.some(Number.isFinite) ? (
        <Series label={`Series at ${place}`} line={fitted} dots={observed} marked={frame} />
      ) : (
        <p className="hint">
          No frame has a value here. Point at the picture to see a pixel in every frame.
        </p>
      )}
      <figcaption className="hint">
        <span>{place}</span>
        <span data-key="dots">Observed {formatValue(observed[frame])}</span>
        <span data-key="line">Fitted {formatValue(fitted[frame])}</span>
      </figcaption>
    </figure>
  );
}

export function CompositeSection(): ReactNode {
  const doc = useDoc(StackSource);
  const { stack } = doc.source;
  const fit = useFit();
  const { of, picks } = compositeOf({
    stack,
    fit,
    composite: useDocState(({ display }) => display.composite),
  });
  const labels =
    of === 'frames' ? stack.names : (fit?.components ?? []).map((_, r) => `Component ${r + 1}`);
  return (
    <Section title="Composite">
      <Select
        label="Made of"
        value={of}
        options={COMPOSITE_KINDS}
        onChange={(of) =>
          doc.changeDisplay({ composite: of === 'frames' ? undefined : { of, picks: [0, 1, 2] } })
        }
      />
      {['Red', 'Green', 'Blue'].map((colour, c) => (
        <Select
          key={colour}
          label={colour}
          value={picks[c]}
          options={labels.map((label, value) => ({ value, label }))}
          onChange={(index) =>
            doc.changeDisplay({ composite: { of, picks: picks.with(c, index) } })
          }
        />
      ))}
    </Section>
  );
}

export function GapSection(): ReactNode {
  const { value: fill, progress, problem } = useOnDemand(Filling);
  return (
    <Section title="Gaps">
      {progress !== null && <progress aria-label="Progress of the fill" value={progress} />}
      {problem && <Notice tone="error">{problem}</Notice>}
      {fill && fill.hiddenCells > 0 && (
        <>
          <Figures
            label="Figures of the fill"
            rows={[
              ['Cells filled', formatCount(fill.filledCells)],
              ['RMSE on hidden cells', formatValue(fill.heldOutError)],
              ['With inpainting alone', formatValue(fill.baselineError)],
            ]}
          />
          <p className="hint">
            Gaps are filled from the other frames and from the pixels around. To measure the error,{' '}
            {formatCount(fill.hiddenCells)} known cells were hidden under shifted gaps.
          </p>
        </>
      )}
      {fillWarnings(fill).map((warning) => (
        <Notice key={warning}>{warning}</Notice>
      ))}
    </Section>
  );
}
