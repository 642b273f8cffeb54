import type { Point } from '../../../region/geometry.ts';
import { createMask, type Mask } from '../../../region/mask.ts';
import { shapeRuns, unionOf } from '../../../region/run-sets.ts';
import { paint, stroke } from '../../../region/shapes.ts';
import type { Drag } from '../../canvas/tool.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { paintPixels, type Mode } from '../../editor/edits.ts';
import { pause } from '../../state/timing.ts';

/** Writing to fresh memory is slow, so a large photo's draft is prepared over several tasks. */
const PIXELS_PER_TASK = 1_500_000;
const LARGEST_SNAPPED = 4;

/** A small brush sits on the pixel grid, so that it covers the same pixels wherever it is put. */
export function brushCentre({ x, y }: Point, diameter: number): Point {
  const snap = (at: number): number =>
    diameter > LARGEST_SNAPPED ? at : Math.round(at - diameter / 2) + diameter / 2;
  return { x: snap(x), y: snap(y) };
}

async function prepareDraft({ data }: Mask, region: Mask | null, mode: Mode): Promise<void> {
  if (!region && mode === 'add') return;
  for (let from = 0; from < data.length; from += PIXELS_PER_TASK) {
    if (from > 0) await pause(0);
    if (region) data.set(region.data.subarray(from, from + PIXELS_PER_TASK), from);
    else data.fill(1, from, from + PIXELS_PER_TASK);
  }
}

/** Paints each step into a draft, so that a step costs what it covers, whatever the image's size. */
export function beginStroke(doc: OpenDocument, start: Point, diameter: number, mode: Mode): Drag {
  const draft = createMask(doc.source.width, doc.source.height);
  const prepared = prepareDraft(draft, doc.state.region, mode);
  const points: Point[] = [];
  let covered: Uint32Array = new Uint32Array();
  let touched = false;
  let dropped = false;

  async function move(point: Point): Promise<void> {
    points.push(brushCentre(point, diameter));
    const step = stroke(points.slice(-2), diameter);
    covered = unionOf(covered, shapeRuns(step, draft));
    await prepared;
    touched = paint(draft, step, mode === 'add' ? 1 : 0) || touched;
    if (touched && !dropped) doc.showDraft({ ...draft });
  }

  function dropDraft(): void {
    dropped = true;
    if (doc.state.draft?.data === draft.data) doc.showDraft(null);
  }

  void move(start);
  return {
    move,
    finish: () => void paintPixels(doc, covered, mode).then(dropDraft),
    cancel: dropDraft,
  };
}
