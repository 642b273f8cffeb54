import { channelNames, type Display, type Frame, type Image } from '../../formats/image.ts';
import { checkImageSize, checkStackSize } from '../../formats/limits.ts';
import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import type { StoredFrame, StoredImage, StoredImageShape } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';

export function packImage(parts: BundleWriter, image: Image): StoredImage {
  const packFrame = ({ channels, alpha }: Frame, folder: string): StoredFrame => ({
    channels: channels.map(({ name, values }) => ({
      name,
      values: parts.array(`${folder}/${name}`, values),
    })),
    alpha: alpha && parts.array(`${folder}/alpha`, alpha),
  });
  const { format, frame, frameCount, orientation, notes } = image;
  const frames = image.frames?.map((own, index) => packFrame(own, `image/frame ${index + 1}`));
  return {
    ...packImageShape(parts, image),
    ...(frames?.[frame] ?? packFrame(image, 'image')),
    ...{ format, frame, frameCount, frames, orientation, notes },
  };
}

/** The size, and how values are shown. */
export function packImageShape(parts: BundleWriter, image: Image): StoredImageShape {
  const { width, height, range, window, inverted, fullScale } = image;
  const lut = image.lut && parts.array('image/lut', image.lut);
  const profile = image.profile && parts.bytes('image/profile.icc', image.profile);
  return { kind: 'image', width, height, range, window, inverted, lut, profile, fullScale };
}

export function unpackImage(parts: BundleReader, stored: StoredImage): Image {
  const { width, height, format, frame, frameCount, orientation, notes } = stored;
  checkImageSize(width, height);
  function unpackFrame({ channels, alpha }: StoredFrame): Frame {
    checkChannels(channels);
    if (channels.length !== stored.channels.length) throw damaged('its frames are not alike');
    return {
      channels: channels.map(({ name, values }) => ({
        name,
        values: parts.array(values, width * height),
      })),
      alpha: alpha ? parts.arrayAs(Uint8Array, alpha, width * height) : undefined,
    };
  }
  if (stored.frames) {
    checkStackSize(stored, stored.frames.length, stored.channels.length);
    if (stored.frames.length !== frameCount) throw damaged('some of its frames are missing');
  }
  const frames = stored.frames?.map(unpackFrame);
  return {
    ...{ width, height, format, frame, frameCount, notes },
    ...(frames?.[frame] ?? unpackFrame(stored)),
    ...unpackDisplay(parts, stored),
    ...(frames && { frames }),
    ...(orientation && { orientation }),
  };
}

export function unpackDisplay(parts: BundleReader, stored: StoredImageShape): Display {
  const { range, window, inverted, lut, profile, fullScale } = stored;
  return {
    range,
    window,
    inverted,
    ...(lut && { lut: parts.arrayAs(Uint8Array, lut, 3 * Math.ceil(parts.length(lut) / 3 || 1)) }),
    ...(profile && { profile: parts.bytes(profile) }),
    ...(fullScale && { fullScale }),
  };
}

export function checkChannels(channels: { name: string }[]): void {
  const names = channelNames(channels.length);
  if (names.length === 0 || channels.some(({ name }, c) => name !== names[c])) {
    throw damaged('its channels do not have the right names');
  }
}
