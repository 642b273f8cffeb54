import { useMemo, type ReactNode } from 'react';
import { rangeOf } from '../../../analysis/stack/levels.ts';
import { useDoc } from '../../editor/hooks.ts';
import { formatPercent } from '../../ui/format.ts';
import { Series, Thumbnail } from './charts.tsx';
import { useFit, useFrame } from './hooks.ts';
import { signedPicture, valuesPicture } from './coloured-planes.ts';
import { StackSource } from './source.ts';

export default function ComponentsPage(): ReactNode {
  const { stack } = useDoc(StackSource).source;
  const fit = useFit();
  const frame = useFrame();
  const pictures = useMemo(
    () =>
      fit && {
        mean: valuesPicture(stack, rangeOf([fit.pixelMeans]), () => fit.pixelMeans),
        components: fit.components.map((component) => signedPicture(component)),
      },
    [stack, fit],
  );
  if (!fit || !pictures)
    return <p className="hint">The components appear here once there is a fit.</p>;
  return (
    <div className="stack">
      <p className="hint">
        A frame is the mean plus each image here times its loading, which is plotted below it. Red
        adds and blue takes away.
      </p>
      <div className="stack-cards">
        {fit.centre === 'pixel' && (
          <figure className="stack-card">
            <figcaption>
              <b>Mean image</b>
            </figcaption>
            <Thumbnail picture={pictures.mean} label="Mean image" />
          </figure>
        )}
        {pictures.components.map((picture, r) => (
          <figure key={r} className="stack-card">
            <figcaption>
              <b>Component {r + 1}</b> {formatPercent(fit.scree[r], fit.scree[r] < 0.01 ? 2 : 1)}
            </figcaption>
            <Thumbnail picture={picture} label={`Component ${r + 1}`} />
            <Series
              label={`Loadings of component ${r + 1}`}
              line={fit.loadings[r]}
              marked={frame}
            />
          </figure>
        ))}
      </div>
    </div>
  );
}
