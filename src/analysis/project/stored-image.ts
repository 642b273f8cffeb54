import type { Image } from '../../formats/image.ts';
import { checkImageSize } from '../../formats/limits.ts';
import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import type { StoredImage } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';

export function packImage(parts: BundleWriter, image: Image): StoredImage {
  return {
    ...image,
    kind: 'image',
    channels: image.channels.map(({ name, values }) => ({
      name,
      values: parts.array(`image/${name}`, values),
    })),
    alpha: image.alpha && parts.array('image/alpha', image.alpha),
  };
}

export function unpackImage(parts: BundleReader, stored: StoredImage): Image {
  const { width, height, range, window, inverted, format, frame, frameCount, notes } = stored;
  checkImageSize(width, height);
  checkChannels(stored.channels);
  const channels = stored.channels.map(({ name, values }) => ({
    name,
    values: parts.array(values, width * height),
  }));
  const alpha = stored.alpha ? parts.arrayAs(Uint8Array, stored.alpha, width * height) : undefined;
  return {
    width,
    height,
    channels,
    alpha,
    range,
    window,
    inverted,
    format,
    frame,
    frameCount,
    notes,
  };
}

export function checkChannels(channels: { name: string }[]): void {
  const names = channels.map(({ name }) => name).join();
  if (names !== 'grey' && names !== 'red,green,blue') {
    throw damaged('its channels are neither grey nor red, green and blue');
  }
}
