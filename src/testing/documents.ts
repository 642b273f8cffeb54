import { setDocument, useDocument } from '../app/store/document.ts';
import { plainImage } from '../formats/image.ts';

export function greyImage(width: number, height: number, values = new Uint8Array(width * height)) {
  const channels = [{ name: 'grey' as const, values }];
  return plainImage({ width, height, channels, range: [0, 255], format: 'PNG' });
}

/** Opens a black image in the app's store. */
export function openBlank(width: number, height: number) {
  setDocument({ source: { kind: 'image', name: 'blank.png', image: greyImage(width, height) } });
}

export const currentRegion = () => useDocument.getState().region;
