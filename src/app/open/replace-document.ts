import { confirmReplace } from '../storage/guard.ts';
import { markRegionKept } from '../storage/kept-region.ts';
import { setDocument, type DocumentState } from '../store/document.ts';
import { useView } from '../store/view.ts';

/** Opens a document, unless the user would rather keep the present one. Says whether it did. */
export async function replaceDocument(
  next: Partial<DocumentState>,
  view: string | null = null,
): Promise<boolean> {
  if (!(await confirmReplace())) return false;
  // Cells are left out of a table to see them predicted.
  const extent = next.source?.kind === 'table' ? 'rectangle' : 'region';
  useView.setState({ ...useView.getInitialState(), view, extent });
  setDocument(next);
  markRegionKept();
  return true;
}
