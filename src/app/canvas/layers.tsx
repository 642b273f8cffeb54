import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import type { Mipmap, Tile } from '../../render/mipmap.ts';
import { useDoc, usePart } from '../editor/hooks.ts';
import { FitLayers } from './fit-layers.ts';
import { Layer, Rect, Shape } from './konva.ts';
import { Viewport, type Transform } from './viewport.ts';

/** From this many screen pixels to one of the picture, pixels are shown as squares. */
const CRISP_FROM = 2;

function drawTile(
  context: Context,
  { levels, x, y, width, height }: Tile,
  { scaleX, scaleY }: Transform,
): void {
  const magnification = (level: ImageBitmap): number =>
    devicePixelRatio * Math.max((scaleX * width) / level.width, (scaleY * height) / level.height);
  // A mipmap that has just been replaced may already be closed.
  if (levels[0].width === 0) return;
  const level = levels.findLast((candidate) => magnification(candidate) <= 1) ?? levels[0];
  context.imageSmoothingEnabled = magnification(level) < CRISP_FROM;
  context.drawImage(level, x, y, width, height);
}

interface Props {
  mipmap: Mipmap | null | undefined;
  /** Below 1 the picture fades to black, which suits what is drawn over it in either theme. */
  opacity?: number;
  /** The colour that shows where the picture is transparent. */
  backdrop?: string;
  /** Shows only what lies to the right of this column. */
  from?: number;
  /** It comes from the fit, and fades when that is out of date. */
  ofResult?: boolean;
}

export function MipmapLayer(props: Props): ReactNode {
  const { mipmap, opacity = 1, backdrop, from, ofResult = false } = props;
  const viewport = useDoc().part(Viewport);
  const box = mipmap && { x: mipmap.x, y: mipmap.y, width: mipmap.width, height: mipmap.height };
  return (
    <Layer
      ref={(layer) => void layer?.getNativeCanvasElement().classList.toggle('result', ofResult)}
      listening={false}
      clipFunc={from === undefined ? undefined : (path) => path.rect(from, 0, 1e6, 1e6)}
    >
      {box && backdrop && <Rect {...box} fill={backdrop} />}
      {mipmap && (
        <Shape
          sceneFunc={(context) =>
            mipmap.tiles.forEach((tile) => drawTile(context, tile, viewport.state.transform))
          }
        />
      )}
      {box && opacity < 1 && (
        <Rect {...box} fill="black" opacity={1 - opacity} globalCompositeOperation="source-atop" />
      )}
    </Layer>
  );
}

/** Unlike every colour of the heat map, in either theme. */
const MISSING_CELL = '#b4b8bf';

export function OriginalLayer({ opacity }: { opacity?: number }): ReactNode {
  const mipmap = usePart(FitLayers, (layers) => layers.original);
  const { cells } = useDoc().source;
  return (
    <MipmapLayer mipmap={mipmap} opacity={opacity} backdrop={cells ? MISSING_CELL : undefined} />
  );
}

export function ReconstructionLayer({ from }: { from?: number }): ReactNode {
  return (
    <MipmapLayer
      mipmap={usePart(FitLayers, (layers) => layers.reconstruction)}
      from={from}
      ofResult
    />
  );
}

export function DifferenceLayer(): ReactNode {
  return <MipmapLayer mipmap={usePart(FitLayers, (layers) => layers.difference)} ofResult />;
}
