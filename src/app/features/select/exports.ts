import { writeCutOutOf } from '../../documents/image/cut-out.ts';
import type { ImageDocument } from '../../documents/image/source.ts';
import type { ExportItem } from '../../editor/exports.ts';

export function cutOutItem(doc: ImageDocument, crop: boolean): ExportItem {
  return {
    group: 'Region',
    label: crop ? 'Selection, cropped' : 'Selection, in place',
    detail: 'PNG, the original on transparency, with smooth edges',
    views: crop ? ['region'] : undefined,
    async make() {
      const { region } = doc.state;
      if (!region) throw new Error('Nothing is selected. Select something first.');
      return { name: 'selection.png', data: await writeCutOutOf(doc, region, crop) };
    },
  };
}
