import { readdirSync } from 'node:fs';
import type { Mark } from '../../src/analysis/select/object/correct.ts';
import { intersect, invert } from '../../src/region/combine.ts';
import { squaredDistances } from '../../src/region/distance.ts';
import type { Image } from '../../src/formats/image.ts';
import { clipBox, padBox, type Box } from '../../src/region/geometry.ts';
import { boundsOf, type Mask } from '../../src/region/mask.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage } from '../../src/testing/scenes.ts';

export interface OutlinedObject {
  name: string;
  image: Image;
  object: Mask;
  /** Without the band along the outline, which is in neither. */
  background: Mask;
  /** The object's bounds and 10 pixels more. */
  box: Box;
  /** Every second photo was used to choose the cut's constants, and to train the lung network. */
  isSeen: boolean;
}

export function loadObjects(): Promise<OutlinedObject[]> {
  const names = readdirSync(dataPath('objects/images')).sort();
  return Promise.all(
    names.map(async (name, index) => {
      const image = await loadImage(dataPath(`objects/images/${name}`));
      const { width, height, channels } = await loadImage(
        dataPath(`objects/masks/${name.replace('.jpg', '.png')}`),
      );
      const [object, background] = [255, 0].map((level) => ({
        width,
        height,
        data: new Uint8Array(channels[0].values).map((value) => Number(value === level)),
      }));
      const box = clipBox(padBox(boundsOf(object), 10), image);
      return { name, image, object, background, box, isSeen: index % 2 === 0 };
    }),
  );
}

export function overlapScore({ data }: Mask, { object, background }: OutlinedObject): number {
  let [both, either] = [0, 0];
  for (let i = 0; i < data.length; i++) {
    both += data[i] & object.data[i];
    either += object.data[i] | (data[i] & background.data[i]);
  }
  return both / either;
}

/** What a user would do next: click the deepest point of the largest error. */
export function nextClick(found: Mask, { object, background }: OutlinedObject): Mark {
  const clicks = [invert(found), found].map((side, isInside) => {
    const error = intersect(side, isInside ? background : object);
    const depths = squaredDistances(invert(error));
    let at = 0;
    for (let i = 0; i < depths.length; i++) if (depths[i] > depths[at]) at = i;
    const point = { x: (at % found.width) + 0.5, y: Math.floor(at / found.width) + 0.5 };
    return { depth: depths[at], mark: { points: [point], adds: !isInside } };
  });
  return clicks[Number(clicks[1].depth > clicks[0].depth)].mark;
}
