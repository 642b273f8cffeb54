import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import type { Image } from '../../formats/image.ts';

/** What `make.py` recorded about a file: the arrays that went into it, or why it is refused. */
export interface Variant {
  name: string;
  bytes: Uint8Array;
  refusal?: string;
  width: number;
  height: number;
  /** The planes of each frame, one after the other. */
  frames: Float64Array[];
  tolerance: number;
  facts: Partial<Image>;
  /** Set for a mask, whose one frame is its region. */
  labels?: number;
}

function loadVariants(path: string | URL = new URL('variants.zip', import.meta.url)) {
  const files = unzipSync(readFileSync(path));
  const index: Record<string, { frames?: string[] }> = JSON.parse(strFromU8(files['index.json']));
  return Object.entries(index).map(([name, entry]) => {
    const frames = entry.frames?.map((key) => new Float64Array(files[`truth/${key}`].buffer));
    return { ...entry, name, bytes: files[name], frames } as Variant;
  });
}

export const variants = loadVariants();

export const variant = (name: string) => variants.find((own) => own.name === name)!;

/** How far an image lies from one frame's truth, at the worst. Alpha counts too. */
export function largestError({ channels, alpha, width, height }: Image, truth: Float64Array) {
  const pixels = width * height;
  const count = truth.length / pixels;
  const colours = count > 2 ? 3 : 1;
  let largest = channels.length > colours ? Infinity : 0;
  for (let i = 0; i < pixels; i++) {
    const opacity = count > colours ? truth[colours * pixels + i] : 255;
    largest = Math.max(largest, Math.abs((alpha?.[i] ?? 255) - opacity));
    for (let c = 0; c < colours && opacity > 0; c++) {
      const [found, wanted] = [channels[c % channels.length].values[i], truth[c * pixels + i]];
      if (!Object.is(found, wanted)) largest = Math.max(largest, Math.abs(found - wanted));
    }
  }
  return largest;
}
