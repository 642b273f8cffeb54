import { countPixels, type Mask, maskBounds } from '../../region/mask.ts';
import { toCocoCounts } from '../coco-runs.ts';

/** A COCO data set of one image and one annotation. Run lengths keep holes, as polygons cannot. */
export function writeCoco(mask: Mask, imageName: string): Uint8Array {
  const { width, height } = mask;
  const box = maskBounds(mask) ?? { x: 0, y: 0, width: 0, height: 0 };
  const annotation = {
    id: 1,
    image_id: 1,
    category_id: 1,
    // COCO's own tools take a list of run lengths to mean a crowd.
    iscrowd: 1,
    area: countPixels(mask),
    bbox: [box.x, box.y, box.width, box.height],
    segmentation: { size: [height, width], counts: toCocoCounts(mask) },
  };
  const dataSet = {
    info: { description: 'A region from Flexible PCA', version: '1' },
    images: [{ id: 1, file_name: imageName, width, height }],
    categories: [{ id: 1, name: 'region' }],
    annotations: [annotation],
  };
  return new TextEncoder().encode(`${JSON.stringify(dataSet)}\n`);
}
