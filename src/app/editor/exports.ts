import type { ReactNode } from 'react';
import { stemOf } from '../../analysis/batch/pair-masks.ts';
import { download } from '../ui/files.ts';
import type { OpenDocument } from './document.ts';
import { Fitter } from './fitter.ts';

interface ExportedFile {
  /** Such as `mask.png`. The document's name is put before it; `.fpca` gives just that name. */
  name: string;
  data: Uint8Array | Blob | string;
}

/** A row of the export dialog. */
export interface ExportItem {
  /** The heading that it stands under. */
  group: string;
  label: string;
  /** The format, and what the file is for. */
  detail: ReactNode;
  /** Waits for the settled result. */
  needsResult?: boolean;
  /** The views that show it. There it leads the dialog, with a preview. */
  views?: string[];
  make: () => Promise<ExportedFile>;
  /** A smaller stand-in for the preview, where the file itself would be slow. */
  makePreview?: () => Promise<ExportedFile>;
  afterSave?: () => void;
}

/** Makes an item's file and saves it under the document's name. */
export async function saveExport(doc: OpenDocument, item: ExportItem): Promise<void> {
  const stem = stemOf(doc.source.name);
  if (item.needsResult) await doc.part(Fitter).settle();
  const { name, data } = await item.make();
  download(name.startsWith('.') ? stem + name : `${stem}_${name}`, data);
  item.afterSave?.();
}
