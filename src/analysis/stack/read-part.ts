import { openImageFile } from '../../formats/read-image.ts';
import { sniff } from '../../formats/sniff.ts';
import type { OpenedStack, Stack, StackChoice } from '../../formats/stack.ts';
import type { SeriesPlace } from '../../formats/stacks/dicom-series.ts';
import { checkStackLimits } from '../../formats/stacks/grid.ts';
import { frameAsImage } from '../../formats/stacks/image-stack.ts';
import { readStack } from '../../formats/stacks/read-stack.ts';
import { isInputError } from '../../fpca/errors.ts';
import { floatsOf } from '../../fpca/tall/table.ts';
import type { Box, Size } from '../../region/geometry.ts';
import { boundsOf, createMask, fullMask, type Mask } from '../../region/mask.ts';
import { maskOfRegions, type NamedRegion } from '../../region/named-regions.ts';
import { joinMasks, type MaskFiles } from '../join-masks.ts';
import type { InputFile } from '../report/files.ts';
import { select, type Selection } from '../select/selection.ts';
import { resample } from './align.ts';

export interface PartRequest extends MaskFiles {
  input: InputFile;
  choice: StackChoice;
  /** It is one of several files. */
  isPart: boolean;
  /** In place of masks. */
  regions?: NamedRegion[];
  /** What to find if there is no mask. */
  select?: Selection;
  /** Stretch each frame's region, by its bounds, over this grid. */
  grid?: Size;
}

/** The frames of one file. Outside its region, a frame has gaps. */
export interface Part extends OpenedStack {
  /** The size in the file, and the bounds of the first frame's region there. */
  size: Size;
  bounds: Box;
  place?: SeriesPlace;
}

export async function readPart(request: PartRequest): Promise<Part> {
  const { input, choice, isPart, grid } = request;
  const opened = await readStack(input.bytes, { ...choice, name: input.name, isPart });
  const { stack } = opened;
  if (grid) checkStackLimits(grid, stack.frames.length, 'Choose a smaller grid (--size).');
  const notes = [...stack.notes];
  const regions = await regionsOf(request, opened, notes);
  const size = { width: stack.width, height: stack.height };
  const whole = grid && fullMask(size.width, size.height);
  const frames = stack.frames.map((frame, f) => {
    const region = regions?.[f] ?? whole;
    if (!region) return frame;
    if (grid) return resample(frame, region, boundsOf(region), grid);
    const values = floatsOf(frame);
    for (let i = 0; i < values.length; i++) if (!region.data[i]) values[i] = NaN;
    return values;
  });
  const isDicom = isPart && sniff(input.bytes).format === 'DICOM';
  const series = isDicom ? await import('../../formats/stacks/dicom-series.ts') : undefined;
  return {
    ...opened,
    stack: { ...stack, frames, notes, ...(grid && { ...grid, position: undefined }) },
    size,
    bounds: regions ? boundsOf(regions[0]) : { x: 0, y: 0, ...size },
    place: series?.placeInSeries(input.bytes),
  };
}

/** One for each frame. A mask with as many frames as the stack gives each its own. */
async function regionsOf(
  request: PartRequest,
  { stack, contents }: OpenedStack,
  notes: string[],
): Promise<Mask[] | undefined> {
  const { input, masks = [] } = request;
  const drawn = request.regions && maskOfRegions(request.regions, stack);
  if (drawn) return stack.frames.map(() => drawn);
  if (masks.length === 0) return request.select && findRegions(stack, request.select, notes);
  const { width, height, frames } = stack;
  const regionAt = async (frame: number, frameCount: number): Promise<Mask> => {
    const joined = await joinMasks({ ...input, width, height, frame, frameCount }, request);
    notes.push(...joined.notes.filter((note) => !notes.includes(note)));
    return joined.region;
  };

  const [{ bytes, name }] = masks;
  const count = sniff(bytes).kind === 'image' ? (await openImageFile(bytes, name)).frameCount : 1;
  if (count === 1 || count !== frames.length) {
    const held = contents.axes.find(({ length }) => length === count);
    const region = await regionAt((held && contents.choice[held.name]) ?? 0, held ? count : 1);
    return frames.map(() => region);
  }
  const regions: Mask[] = [];
  const failures: unknown[] = [];
  for (const frame of frames.keys()) {
    regions.push(
      await regionAt(frame, count).catch((error: unknown) => {
        // The mask may well mark nothing on some frames, but not on all.
        if (!isInputError(error) || failures.push(error) === count) throw error;
        return createMask(width, height);
      }),
    );
  }
  return regions;
}

async function findRegions(stack: Stack, what: Selection, notes: string[]): Promise<Mask[]> {
  const regions: Mask[] = [];
  for (const frame of stack.frames) {
    const found = await select(frameAsImage(stack, frame), what);
    notes.push(...found.notes.filter((note) => !notes.includes(note)));
    regions.push(maskOfRegions(found.regions, stack));
  }
  return regions;
}
