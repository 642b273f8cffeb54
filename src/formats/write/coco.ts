import { type Mask, maskBounds } from '../../region/mask.ts';
import { maskOfRegions, namedRegion, pixelsIn } from '../../region/named-regions.ts';
import { toCocoCounts } from '../coco-runs.ts';

/**
 * A COCO data set of one image, with a category and an annotation for each region. Run lengths keep
 * holes, as polygons cannot.
 */
export function writeCoco(
  whole: Mask,
  imageName: string,
  regions = [namedRegion('region', whole)],
): Uint8Array {
  const { width, height } = whole;
  const annotations = regions.map((region, index) => {
    const mask = maskOfRegions([region], whole);
    const box = maskBounds(mask) ?? { x: 0, y: 0, width: 0, height: 0 };
    return {
      id: index + 1,
      image_id: 1,
      category_id: index + 1,
      // COCO's own tools take a list of run lengths to mean a crowd.
      iscrowd: 1,
      area: pixelsIn(region.runs),
      bbox: [box.x, box.y, box.width, box.height],
      segmentation: { size: [height, width], counts: toCocoCounts(mask) },
    };
  });
  const dataSet = {
    info: { description: 'A region from Flexible PCA', version: '1' },
    images: [{ id: 1, file_name: imageName, width, height }],
    categories: regions.map(({ name, colour }, index) => ({ id: index + 1, name, color: colour })),
    annotations,
  };
  return new TextEncoder().encode(`${JSON.stringify(dataSet)}\n`);
}
