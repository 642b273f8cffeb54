import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import type { Mask } from '../../region/mask.ts';
import { pixelWords } from '../../workers/render/palettes.ts';
import { useShownRegion } from '../region/shown.ts';
import { useLayers } from '../store/layers.ts';
import { useViewport } from '../store/viewport.ts';
import { Layer, Shape } from './konva.ts';
import { paintRegion, type RegionColours } from './region-pixels.ts';

const EDGE = 0xffeed322;
const STYLES = {
  outline: { inside: 0, outside: 0, edge: EDGE },
  spotlight: { inside: 0, outside: 0x590e0b08, edge: EDGE },
  tinted: { inside: 0x30eed322, outside: 0x800e0b08, edge: EDGE },
} satisfies Record<string, RegionColours>;

/** Above this, the region is drawn at a lower resolution than the screen's, to keep panning fluid. */
const MOST_PIXELS = 1_500_000;

const scratch = document.createElement('canvas');
let pixels = new ImageData(1, 1);

function drawRegion(context: Context, region: Mask, colours: RegionColours): void {
  const { pane, transform } = useViewport.getState();
  const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (pane.width * pane.height)));
  const [width, height] = [Math.ceil(pane.width * ratio), Math.ceil(pane.height * ratio)];
  if (pixels.width !== width || pixels.height !== height) {
    pixels = new ImageData(width, height);
    Object.assign(scratch, { width, height });
  }
  const [x, y] = [transform.x * ratio, transform.y * ratio];
  const [scaleX, scaleY] = [transform.scaleX * ratio, transform.scaleY * ratio];
  const words = pixelWords(pixels).fill(0);
  paintRegion(words, pixels, region, { x, y, scaleX, scaleY }, colours);
  scratch.getContext('2d')?.putImageData(pixels, 0, 0);
  context.drawImage(scratch, -x / scaleX, -y / scaleY, width / scaleX, height / scaleY);
}

interface Props {
  look?: keyof typeof STYLES;
  /** Shows the region only while it differs from the one that was fitted. */
  whileEditing?: boolean;
}

export function RegionLayer({ look = 'outline', whileEditing }: Props): ReactNode {
  const region = useShownRegion();
  const hidden = useLayers(({ result }) => whileEditing && result?.region === region);
  return (
    <Layer listening={false}>
      {region && !hidden && (
        <Shape sceneFunc={(context) => drawRegion(context, region, STYLES[look])} />
      )}
    </Layer>
  );
}
