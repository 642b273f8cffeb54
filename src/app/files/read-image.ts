import type { Image } from '../../formats/image.ts';
import { pool } from '../../workers/browser-pool.ts';
import { askForFrame } from './FrameDialog.tsx';

function readFrame(file: File, frame: number): Promise<Image> {
  return pool.run('read.image', { file, frame }, { urgent: true });
}

/** Decodes a file in a worker. Null if the user declines to choose one of its frames. */
export async function readImageFile(file: File): Promise<Image | null> {
  const first = await readFrame(file, 0);
  return first.frameCount > 1 ? chooseFrame(file, first) : first;
}

/** Offers the frames of the file that `current` came from. Null if the user declines. */
export async function chooseFrame(file: File, current: Image): Promise<Image | null> {
  const frame = await askForFrame(file, current);
  if (frame === undefined) return null;
  return frame === current.frame ? current : readFrame(file, frame);
}
