import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { sameSize } from '../../region/geometry.ts';
import { chooseFrame } from '../files/read-image.ts';
import { setDocument, useDocument, type ImageSource } from '../store/document.ts';
import { Button } from '../ui/Button.tsx';
import { attempt } from '../ui/notices.ts';
import { replaceDocument } from './replace-document.ts';

/** A frame of the same size keeps the region and the settings. */
async function changeFrame(source: ImageSource, file: File): Promise<void> {
  const image = await chooseFrame(file, source.image);
  const { source: open, region, settings } = useDocument.getState();
  if (!image || image === source.image || open !== source) return;
  const next = { source: { ...source, image }, settings };
  if (sameSize(image, source.image)) setDocument({ ...next, region });
  else await replaceDocument(next);
}

export function FrameButton({ source }: { source: ImageSource }): ReactNode {
  const { file, image } = source;
  if (image.frameCount === 1) return null;
  return (
    <Button
      label={`Frame ${image.frame + 1} of ${image.frameCount}`}
      icon={Layers}
      disabled={!file}
      onClick={() => file && attempt(() => changeFrame(source, file))}
    />
  );
}
