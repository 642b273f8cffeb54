import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import type { Raster } from '../../workers/render/raster.ts';
import { useViewport } from '../store/viewport.ts';
import { Layer, Rect, Shape } from './konva.ts';

/** From this many screen pixels to one of the picture, pixels are shown as squares. */
const CRISP_FROM = 2;

function drawRaster(context: Context, { levels, x, y, width, height }: Raster): void {
  const { scaleX, scaleY } = useViewport.getState().transform;
  const magnification = (level: ImageBitmap): number =>
    devicePixelRatio * Math.max((scaleX * width) / level.width, (scaleY * height) / level.height);
  // A raster that has just been replaced may already be closed.
  if (levels[0].width === 0) return;
  const level = levels.findLast((candidate) => magnification(candidate) <= 1) ?? levels[0];
  context.imageSmoothingEnabled = magnification(level) < CRISP_FROM;
  context.drawImage(level, x, y, width, height);
}

interface Props {
  raster: Raster | null | undefined;
  /** Below 1 the picture fades to black, which suits what is drawn over it in either theme. */
  opacity?: number;
  /** The colour that shows where the picture is transparent. */
  backdrop?: string;
  /** Shows only what lies to the right of this column. */
  from?: number;
  /** It comes from the fit, and fades when that is out of date. */
  ofResult?: boolean;
}

export function RasterLayer(props: Props): ReactNode {
  const { raster, opacity = 1, backdrop, from, ofResult = false } = props;
  const box = raster && { x: raster.x, y: raster.y, width: raster.width, height: raster.height };
  return (
    <Layer
      ref={(layer) => void layer?.getNativeCanvasElement().classList.toggle('result', ofResult)}
      listening={false}
      clipFunc={from === undefined ? undefined : (path) => path.rect(from, 0, 1e6, 1e6)}
    >
      {box && backdrop && <Rect {...box} fill={backdrop} />}
      {raster && <Shape sceneFunc={(context) => drawRaster(context, raster)} />}
      {box && opacity < 1 && (
        <Rect {...box} fill="black" opacity={1 - opacity} globalCompositeOperation="source-atop" />
      )}
    </Layer>
  );
}
