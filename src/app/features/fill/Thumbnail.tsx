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
    // A mipmap that has just been replaced may already be closed.
    if (!mipmap || mipmap.levels[0].width === 0) return;
    const part = box ?? mipmap;
    const scale = Math.min(width / part.width, height / part.height);
    const x = (width - scale * part.width) / 2 + scale * (mipmap.x - part.x);
    const y = (height - scale * part.height) / 2 + scale * (mipmap.y - part.y);
    context.drawImage(mipmap.levels[0], x, y, scale * mipmap.width, scale * mipmap.height);
  }, [mipmap, box]);
  const size = { width: width * devicePixelRatio, height: height * devicePixelRatio };
  return (
    <canvas ref={canvas} className="thumbnail" aria-hidden {...size} style={{ width, height }} />
  );
}
