import { useEffect, useRef, type ReactNode } from 'react';
import type { Thumbnail } from '../../formats/thumbnail.ts';
import './files.css';

interface Props {
  label: string;
  /** The space is kept while there is nothing to show. */
  picture: Thumbnail | undefined;
}

export function Preview({ label, picture }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!picture) return;
    const pixels = new ImageData(picture.rgba, picture.width, picture.height);
    canvas.current?.getContext('2d')?.putImageData(pixels, 0, 0);
  }, [picture]);
  return (
    <canvas
      ref={canvas}
      className="file-preview"
      role="img"
      aria-label={label}
      width={picture?.width}
      height={picture?.height}
    />
  );
}
