import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import type { Mask } from '../../region/mask.ts';
import { pixelWords } from '../../render/palettes.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { FitLayers } from './fit-layers.ts';
import { Layer, Shape } from './konva.ts';
import { paintRegion, type RegionColours } from './region-pixels.ts';
import { Viewport } from './viewport.ts';

const EDGE = 0xffeed322;
const STYLES = {
  outline: { inside: 0, outside: 0, edge: EDGE },
  spotlight: { inside: 0, outside: 0x590e0b08, edge: EDGE },
  tinted: { inside: 0x30eed322, outside: 0x800e0b08, edge: EDGE },
} satisfies Record<string, RegionColours>;

/** Above this, the region is drawn at a lower resolution than the screen's, to keep panning fluid. */
const MOST_PIXELS = 1_500_000;

/** Memory for the painted region, which is costly to make anew for each frame. */
interface Scratch {
  pixels: ImageData;
  canvas: HTMLCanvasElement;
}

const scratches = new WeakMap<Viewport, Scratch>();

function scratchOf(viewport: Viewport, width: number, height: number): Scratch {
  const last = scratches.get(viewport);
  if (last?.pixels.width === width && last.pixels.height === height) return last;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const scratch = { pixels: new ImageData(width, height), canvas };
  scratches.set(viewport, scratch);
  return scratch;
}

function drawRegion(
  context: Context,
  viewport: Viewport,
  region: Mask,
  colours: RegionColours,
): void {
  const { pane, transform } = viewport.state;
  const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (pane.width * pane.height)));
  const [width, height] = [Math.ceil(pane.width * ratio), Math.ceil(pane.height * ratio)];
  const { pixels, canvas } = scratchOf(viewport, width, height);
  const [x, y] = [transform.x * ratio, transform.y * ratio];
  const [scaleX, scaleY] = [transform.scaleX * ratio, transform.scaleY * ratio];
  const words = pixelWords(pixels).fill(0);
  paintRegion(words, pixels, region, { x, y, scaleX, scaleY }, colours);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  context.drawImage(canvas, -x / scaleX, -y / scaleY, width / scaleX, height / scaleY);
}

interface Props {
  look?: keyof typeof STYLES;
  /** Shows the region only while it differs from the one that was fitted. */
  whileEditing?: boolean;
}

export function RegionLayer({ look = 'outline', whileEditing }: Props): ReactNode {
  const viewport = useDoc().part(Viewport);
  const region = useDocState((state) => state.draft ?? state.region);
  const hidden = usePart(FitLayers, ({ result }) => whileEditing && result?.region === region);
  return (
    <Layer listening={false}>
      {region && !hidden && (
        <Shape sceneFunc={(context) => drawRegion(context, viewport, region, STYLES[look])} />
      )}
    </Layer>
  );
}
