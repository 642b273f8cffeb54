import type { Point } from '../../../region/geometry.ts';
import { createMask, type Mask } from '../../../region/mask.ts';
import { paint, rasterise, stroke } from '../../../region/shapes.ts';
import { useAmounts } from '../../region/amounts.ts';
import { combined, editRegion, type Mode } from '../../region/edit.ts';
import { useDraft } from '../../region/shown.ts';
import { useDocument } from '../../store/document.ts';
import { pause } from '../../timing.ts';
import { brushCentre } from './brush-size.ts';
import type { Drag } from './drag.ts';

/** Writing to fresh memory is slow, so a large photo's draft is prepared over several tasks. */
const PIXELS_PER_TASK = 1_500_000;

async function prepareDraft({ data }: Mask, region: Mask | null, mode: Mode): Promise<void> {
  if (!region && mode === 'add') return;
  for (let from = 0; from < data.length; from += PIXELS_PER_TASK) {
    if (from > 0) await pause(0);
    if (region) data.set(region.data.subarray(from, from + PIXELS_PER_TASK), from);
    else data.fill(1, from, from + PIXELS_PER_TASK);
  }
}

/** Paints each step into a draft, so that a step costs what it covers, whatever the image's size. */
export function beginStroke(start: Point, mode: Mode): Drag | undefined {
  const { source, region: base } = useDocument.getState();
  if (!source) return undefined;
  const diameter = useAmounts.getState().brush;
  const draft = createMask(source.image.width, source.image.height);
  const prepared = prepareDraft(draft, base, mode);
  const points: Point[] = [];
  let touched = false;
  let dropped = false;

  async function move(point: Point): Promise<void> {
    points.push(brushCentre(point, diameter));
    const step = stroke(points.slice(-2), diameter);
    await prepared;
    touched = paint(draft, step, mode === 'add' ? 1 : 0) || touched;
    if (touched && !dropped) useDraft.setState({ draft: { ...draft } });
  }

  function dropDraft(): void {
    dropped = true;
    if (useDraft.getState().draft?.data === draft.data) useDraft.setState({ draft: null });
  }

  /** An edit that waited for a worker may have changed the region since the draft was copied. */
  async function painted(region: Mask | null): Promise<Mask | null> {
    await prepared;
    if (touched && region === base) return draft;
    return combined(region, rasterise(stroke(points, diameter), draft), mode);
  }

  void move(start);
  return { move, finish: () => void editRegion(painted).then(dropDraft), cancel: dropDraft };
}
