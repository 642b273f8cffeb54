import type { Image } from '../../formats/image.ts';
import type { Settings } from '../../fpca/types.ts';
import type { ImageFit, PreviewKind } from './types.ts';

/** Above this many values in all channels, even a few sweeps at full size keep the user waiting. */
const LARGE_IMAGE_VALUES = 2_000_000;

/** The stand-in worth showing before a fit, if any. */
export function previewKind(
  image: Image,
  { family = 'normal', model = 'simple', colour }: Settings,
  previous?: ImageFit,
): PreviewKind | undefined {
  if (image.width * image.height * image.channels.length > LARGE_IMAGE_VALUES) return 'reduced';
  const reusable =
    previous?.channels.length === image.channels.length &&
    (!previous.colourAxes || colour === 'decorrelated') &&
    previous.channels.every(
      ({ fit }) =>
        fit.family === family &&
        fit.model === model &&
        fit.rows === image.height &&
        fit.columns === image.width,
    );
  return reusable ? 'warm' : undefined;
}
