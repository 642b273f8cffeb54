import type { Image } from '../../formats/image.ts';

/** Decodes a file in a worker. Null if the user declines to choose one of its frames. */
export async function readImageFile(file: File): Promise<Image | null> {
  throw new Error(`${file.name} cannot be read yet.`);
}
