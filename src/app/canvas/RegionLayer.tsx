import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import { divide, labelPlane } from '../../region/divide.ts';
import { shownRegions } from '../../region/drawn-regions.ts';
import type { Mask } from '../../region/mask.ts';
import { colourAt } from '../../region/named-regions.ts';
import { pixelWords } from '../../render/palettes.ts';
import type { DocumentState } from '../editor/document.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { activeRegion } from '../editor/regions.ts';
import { FitLayers } from './fit-layers.ts';
import { Layer, Shape } from './konva.ts';
import { paintRegion, type LabelledMask, type RegionColours } from './region-pixels.ts';
import { Toolbox } from './toolbox.ts';
import { Viewport } from './viewport.ts';

/** How opaque the active region's tint is, and the colour outside every region. */
const STYLES = {
  outline: { tint: 0, outside: 0 },
  spotlight: { tint: 0, outside: 0x590e0b08 },
  tinted: { tint: 0x30, outside: 0x800e0b08 },
};

const labelPlanes = new WeakMap<Mask, Uint8Array | Uint16Array>();

/** A label is a place among the shown regions. One more stands for a stroke under way. */
function labelled(
  state: DocumentState,
  mask: Mask,
  style: (typeof STYLES)['tinted'],
): [LabelledMask, RegionColours] {
  const { region, regions } = state;
  const shown = shownRegions(regions);
  const active = activeRegion(state);
  const listed = [...shown, active];
  const words = listed.map((own) => wordOf(own?.colour ?? colourAt(0)));
  const tints = listed.map((own) => (own === active ? style.tint : style.tint / 2));
  const colours = {
    fills: Uint32Array.from([style.outside, ...words.map((word, i) => word | (tints[i] << 24))]),
    edges: Uint32Array.from([0, ...words.map((word) => word | 0xff000000)]),
  };
  const needsLabels = region && shown.some((own) => own !== active);
  if (needsLabels && !labelPlanes.has(region))
    labelPlanes.set(region, labelPlane(divide(shown, region), region));
  const labels = needsLabels ? labelPlanes.get(region) : undefined;
  return [{ ...mask, labels, label: listed.length }, colours];
}

/** From `#rrggbb`, with no opacity. */
function wordOf(colour: string): number {
  return parseInt(colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3), 16);
}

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
  region: LabelledMask,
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
  /** Shows the region only while it is being drawn, or differs from the one that was fitted. */
  whileEditing?: boolean;
}

export function RegionLayer({ look = 'outline', whileEditing }: Props): ReactNode {
  const doc = useDoc();
  const mask = useDocState((state) => state.draft ?? state.region);
  const regions = useDocState((state) => state.regions);
  const activeId = useDocState((state) => state.activeId);
  const selecting = usePart(Toolbox, (state) => state.selecting);
  const isFitted = usePart(FitLayers, ({ result }) => result?.region === mask);
  // What is still to be selected must stay readable.
  const style = selecting ? { ...STYLES[look], outside: 0 } : STYLES[look];
  const shown = mask && (selecting || !whileEditing || !isFitted);
  return (
    <Layer listening={false}>
      {shown && (
        <Shape
          sceneFunc={(context) =>
            drawRegion(
              context,
              doc.part(Viewport),
              ...labelled({ ...doc.state, regions, activeId }, mask, style),
            )
          }
        />
      )}
    </Layer>
  );
}
