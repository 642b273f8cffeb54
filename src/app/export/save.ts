import { stemOf } from '../../analysis/batch/pair-masks.ts';
import type { ExportItem } from '../feature.ts';
import { settleFit } from '../fit/follow.ts';
import { useDocument } from '../store/document.ts';
import { download } from '../ui/files.ts';

/** Makes an item's file and saves it under the document's name. */
export async function saveItem(item: ExportItem): Promise<void> {
  const stem = stemOf(useDocument.getState().source?.name ?? '');
  if (item.needsResult) await settleFit();
  const { name, data } = await item.make();
  download(name.startsWith('.') ? stem + name : `${stem}_${name}`, data);
}
