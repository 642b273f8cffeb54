import { setDocument, useDocument } from '../app/store/document.ts';
import type { Image } from '../formats/image.ts';

export function greyImage(width: number, height: number, values = new Uint8Array(width * height)) {
  return {
    width,
    height,
    channels: [{ name: 'grey', values }],
    range: [0, 255],
    window: [0, 255],
    inverted: false,
    format: 'PNG',
    frame: 0,
    frameCount: 1,
    notes: [],
  } satisfies Image;
}

/** Opens a black image in the app's store. */
export function openBlank(width: number, height: number) {
  setDocument({ source: { kind: 'image', name: 'blank.png', image: greyImage(width, height) } });
}

export const currentRegion = () => useDocument.getState().region;
