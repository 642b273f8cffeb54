import type { Mask } from '../../region/mask.ts';
import { useDocument } from '../store/document.ts';

/** Makes `region` the region, as one step that can be undone. */
export function commitRegion(region: Mask | null): void {
  useDocument.setState({ region });
}
