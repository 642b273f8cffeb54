import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { sampleMask } from '../../../analysis/sampling.ts';
import type { Fit } from '../../../fpca/types.ts';
import { shownRegions } from '../../../region/drawn-regions.ts';
import type { Mask } from '../../../region/mask.ts';
import { maskOfRegions } from '../../../region/named-regions.ts';
import { pixelWords } from '../../../render/palettes.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { activeRegion } from '../../editor/regions.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { formatValue } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { Select } from '../../ui/Select.tsx';
import { componentOf, paintComponent, sampleSpan, type Component } from './component.ts';
import { ImageSource } from './source.ts';
import './components.css';

/** Thumbnails cost the same whatever the image's size, so they are painted here, a few at a time. */
const THUMBNAIL = { width: 240, height: 240 };
const AT_A_TIME = 12;

function Profile({ values, upright }: { values: number[]; upright?: boolean }): ReactNode {
  const point = (along: number, value: number): string =>
    upright ? `${value},${along}` : `${along},${-value}`;
  const steps = values.map((value, at) =>
    Number.isNaN(value)
      ? ''
      : (Number.isFinite(values[at - 1]) ? 'L' : 'M') + point(at + 0.5, value),
  );
  return (
    <svg
      viewBox={upright ? `-1.1 0 2.2 ${values.length}` : `0 -1.1 ${values.length} 2.2`}
      preserveAspectRatio="none"
      role="img"
      aria-label={upright ? 'Row profile' : 'Column profile'}
    >
      <path className="axis" d={`M${point(0, 0)}L${point(values.length, 0)}`} />
      <path d={steps.join('')} />
    </svg>
  );
}

interface CardProps {
  number: number;
  component: Component;
  region: Mask | null;
}

function Card({ number, component, region }: CardProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { rowProfile, columnProfile, size } = component;
  const [width, height] = [columnProfile.length, rowProfile.length];
  useEffect(() => {
    const pixels = new ImageData(width, height);
    pixelWords(pixels).set(paintComponent(component, region));
    canvas.current?.getContext('2d')?.putImageData(pixels, 0, 0);
  }, [component, region, width, height]);
  return (
    <figure className="component">
      <figcaption>
        <b>Component {number}</b> size {formatValue(size)}
      </figcaption>
      <canvas ref={canvas} {...{ width, height }} role="img" aria-label={`Component ${number}`} />
      <Profile values={rowProfile} upright />
      <Profile values={columnProfile} />
    </figure>
  );
}

function Cards({ fit, region }: { fit: Fit; region: Mask | null }): ReactNode {
  const [count, setCount] = useState(AT_A_TIME);
  const { components, sampled } = useMemo(() => {
    const sampling = sampleSpan(fit, THUMBNAIL);
    return {
      components: Array.from(fit.d, (_, index) => componentOf(fit, index, sampling)),
      sampled: region && sampleMask(region, sampling),
    };
  }, [fit, region]);
  return (
    <>
      <div className="components">
        {components.slice(0, count).map((component, index) => (
          <Card key={index} number={index + 1} component={component} region={sampled} />
        ))}
      </div>
      {count < fit.rank && (
        <Button
          label={`Show more (${fit.rank - count} left)`}
          onClick={() => setCount(count + AT_A_TIME)}
        />
      )}
    </>
  );
}

export default function ComponentsPage(): ReactNode {
  const doc = useDoc(ImageSource);
  const result = useStore(doc, (state) => state.result);
  const shown = shownRegions(useDocState((state) => state.regions));
  const active = useDocState(activeRegion);
  const parts = result?.detail.parts;
  const part = parts?.find(({ index }) => shown[index] === active) ?? parts?.[0];
  const ownRegion = useMemo(() => part && maskOfRegions([part], doc.source), [part, doc]);
  const [chosen, setChosen] = useState('');
  if (!result) return <p className="hint">The components appear here once there is a fit.</p>;
  const { channels } = part ?? result.detail;
  const region = ownRegion ?? result.region;
  const { name, fit } = channels.find(({ name }) => name === chosen) ?? channels[0];
  const options = channels.map(({ name }) => ({
    value: name,
    label: name[0].toUpperCase() + name.slice(1),
  }));
  return (
    <div className="stack components-page">
      <div className="row">
        {part && (
          <Select
            label="Region"
            value={`${shown[part.index]?.id}`}
            options={shown.map(({ id, name }) => ({ value: `${id}`, label: name }))}
            onChange={(id) => doc.activate(Number(id))}
          />
        )}
        {channels.length > 1 && (
          <Segmented label="Channel" value={name} options={options} onChange={setChosen} />
        )}
        <p className="hint">
          Each component is its row profile (right) times its column profile (below). Red adds and
          blue takes away, each on its own scale. Its size is its root mean square
          {fit.model === 'simple' && '; the first holds the average brightness'}.
        </p>
      </div>
      <Cards fit={fit} region={region} />
    </div>
  );
}
