import type { Image } from '../../formats/image.ts';
import type { Editor } from '../editor/editor.ts';

/** Decodes a file in a worker. Null if the user declines to choose one of its frames. */
export async function readImageFile(editor: Editor, file: File): Promise<Image | null> {
  const first = await editor.runNow('read.image', { file, frame: 0 });
  return first.frameCount > 1 ? chooseFrame(editor, file, first) : first;
}

/** Offers the frames of the file that `current` came from. Null if the user declines. */
export async function chooseFrame(
  editor: Editor,
  file: File,
  current: Image,
): Promise<Image | null> {
  const { FrameDialog } = await import('./FrameDialog.tsx');
  const frame = await editor.messages.showDialog<number>((close) => (
    <FrameDialog file={file} current={current} close={close} />
  ));
  if (frame === undefined) return null;
  return frame === current.frame ? current : editor.runNow('read.image', { file, frame });
}
