import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { sameSize } from '../../../region/geometry.ts';
import { isRegionSaved } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { useDoc, useEditor } from '../../editor/hooks.ts';
import { chooseFrame } from '../../files/read-image.tsx';
import { Button } from '../../ui/Button.tsx';
import { ImageSource, type ImageDocument } from './source.ts';

/** A frame of the same size keeps the region and the settings. */
async function changeFrame(editor: Editor, doc: ImageDocument, file: File): Promise<void> {
  const image = await chooseFrame(editor, file, doc.source.image);
  if (!image || image === doc.source.image || doc.signal.aborted) return;
  const { regions, settings, display } = doc.state;
  const next = { source: new ImageSource(doc.source.name, image, file), settings };
  if (!sameSize(image, doc.source)) await editor.open(next);
  else editor.replace({ ...next, regions, display, regionUnsaved: !isRegionSaved(doc.state) });
}

export function FrameButton(): ReactNode {
  const editor = useEditor();
  const doc = useDoc(ImageSource);
  const { file, image } = doc.source;
  if (image.frameCount === 1) return null;
  return (
    <Button
      label={`Frame ${image.frame + 1} of ${image.frameCount}`}
      icon={Layers}
      disabled={!file}
      onClick={() => file && editor.messages.attempt(() => changeFrame(editor, doc, file))}
    />
  );
}
