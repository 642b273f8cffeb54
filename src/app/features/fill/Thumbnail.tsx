import { useEffect, useRef, type ReactNode } from 'react';
import type { Box, Size } from '../../../region/geometry.ts';
import type { Mipmap } from '../../../render/mipmap.ts';

interface Props extends Size {
  mipmap: Mipmap | null | undefined;
  /** The part to show; by default all of it. */
  box?: Box;
}

/** A small picture, as large as fits and centred. The text beside it says what it shows. */
export function Thumbnail({ mipmap, box, width, height }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const { width, height } = context.canvas;
    context.clearRect(0, 0, width, height);
    if (!mipmap) return;
    const part = box ?? mipmap;
    const scale = Math.min(width / part.width, height / part.height);
    for (const {
      levels: [bitmap],
      ...tile
    } of mipmap.tiles) {
      const x = (width - scale * part.width) / 2 + scale * (tile.x - part.x);
      const y = (height - scale * part.height) / 2 + scale * (tile.y - part.y);
      // One that has just been replaced may already be closed.
      if (bitmap.width > 0)
        context.drawImage(bitmap, x, y, scale * tile.width, scale * tile.height);
    }
  }, [mipmap, box]);
  const size = { width: width * devicePixelRatio, height: height * devicePixelRatio };
  return (
    <canvas ref={canvas} className="thumbnail" aria-hidden {...size} style={{ width, height }} />
  );
}
