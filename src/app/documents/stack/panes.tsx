import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { wholeBox } from '../../../region/geometry.ts';
import { closeMipmaps, createMipmap, type Mipmap } from '../../../render/mipmap.ts';
import { ColourBar } from '../../canvas/ColourBar.tsx';
import { MipmapLayer } from '../../canvas/layers.tsx';
import { RegionLayer } from '../../canvas/RegionLayer.tsx';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { formatPercent } from '../../ui/format.ts';
import { useFit, useFrame } from './hooks.ts';
import { Filling, useOnDemand } from './on-demand.ts';
import { paint, pictureOf, type ColouredPlanes, type Content } from './coloured-planes.ts';
import { StackSource } from './source.ts';

/** Painting is on the page's thread, so a larger frame is shown at this many pixels. */
const MOST_PIXELS = 4_200_000;

interface Props {
  content: Content;
}

function usePicture(content: Content): ColouredPlanes | undefined {
  const { stack } = useDoc(StackSource).source;
  const fit = useFit();
  const shownFrame = useFrame();
  const isOfFrame = typeof content === 'string' && !['unexplained', 'composite'].includes(content);
  const frame = isOfFrame ? shownFrame : 0;
  const composite = useDocState(({ display }) => display.composite);
  const fill = useOnDemand(Filling, content === 'filled').value;
  return useMemo(
    () => pictureOf(content, { stack, frame, fit, fill, composite }),
    [content, stack, frame, fit, fill, composite],
  );
}

export function ContentLayers({ content }: Props): ReactNode {
  const { source, messages } = useDoc(StackSource);
  const picture = usePicture(content);
  const [mipmap, setMipmap] = useState<Mipmap>();
  useEffect(() => {
    if (!picture) return;
    let isWanted = true;
    void messages.attempt(async () => {
      const made = await createMipmap(paint(picture, source, MOST_PIXELS), wholeBox(source));
      if (isWanted) setMipmap(made);
      else closeMipmaps(made);
    });
    return () => void (isWanted = false);
  }, [picture, source, messages]);
  useEffect(() => () => closeMipmaps(mipmap), [mipmap]);
  const isData = content === 'observed' || content === 'composite';
  return (
    <>
      <MipmapLayer mipmap={picture && mipmap} ofResult={!isData && content !== 'filled'} />
      <RegionLayer
        look={isData ? 'spotlight' : 'outline'}
        whileEditing={!isData && content !== 'filled'}
      />
    </>
  );
}

export function ContentLegend({ content }: Props): ReactNode {
  const picture = usePicture(content);
  const rank = useFit()?.components.length;
  const { progress } = useOnDemand(Filling, false);
  if (picture) {
    const { palette, ranges } = picture;
    return palette && <ColourBar label="Values" palette={palette} range={ranges[0]} />;
  }
  const isFilling = content === 'filled' && progress !== null;
  const hint = isFilling
    ? `Filling, ${formatPercent(progress, 0)}`
    : typeof content === 'number' && rank && `The rank is ${rank}`;
  return hint ? <p className="chip pane-hint">{hint}</p> : null;
}
