import { gridFor } from '../analysis/stack/align.ts';
import { joinParts, type NamedPart } from '../analysis/stack/join-parts.ts';
import type { PartRequest } from '../analysis/stack/read-part.ts';
import { spread } from '../analysis/sampling.ts';
import type { OpenedStack } from '../formats/stack.ts';
import { checkStackLimits } from '../formats/stacks/grid.ts';
import { InputError, isInputError } from '../fpca/errors.ts';
import { sameSize, type Size } from '../region/geometry.ts';
import type { RunControl, Runner } from './runner.ts';

type OwnField = 'input' | 'masks' | 'regions';

/** A file and its masks, which are read only when their turn comes. */
export interface StackInput {
  name: string;
  /** Why it has no one mask, where the others have. */
  problem?: string;
  load(): Promise<Pick<PartRequest, OwnField>>;
}

export interface StackReading extends Omit<PartRequest, OwnField | 'isPart'> {
  /** Bring the files to one grid even if they are of one size, as a cohort with its own regions. */
  align?: boolean;
}

/** How many files are looked at to choose a cohort's grid. */
const LOOKED_AT = 9;
const TOO_LARGE = 'Use fewer files, or a smaller grid (--size).';

/** Reads one file or several as a stack. Of several, one that cannot be used is left out, with a note. */
export async function openStack(
  runner: Runner,
  sources: StackInput[],
  { align, ...reading }: StackReading,
  { signal, onProgress }: RunControl = {},
): Promise<OpenedStack> {
  const isPart = sources.length > 1;
  const problems = new Map<StackInput, string>();
  const read = async (source: StackInput, grid?: Size): Promise<NamedPart | undefined> => {
    try {
      if (source.problem) throw new InputError(source.problem);
      const request = { ...reading, ...(await source.load()), isPart, grid };
      return { ...(await runner.run('stack.read', request, { signal })), name: source.name };
    } catch (error) {
      if (!isPart || !isInputError(error)) throw error;
      problems.set(source, error.message);
      return undefined;
    }
  };

  /** On their own grid, it gives up as soon as two differ in size. */
  async function readAll(grid?: Size): Promise<NamedPart[] | undefined> {
    const parts: (NamedPart | undefined)[] = [];
    const queue = [...sources.keys()];
    let [frames, done] = [sources.length, 0];
    let size = grid;
    let isMixed = false;
    if (grid) checkStackLimits(grid, frames, TOO_LARGE);
    const work = async (): Promise<void> => {
      for (let i; !isMixed && (i = queue.shift()) !== undefined;) {
        const { stack } = (parts[i] = await read(sources[i], grid)) ?? {};
        onProgress?.({ fraction: ++done / sources.length });
        if (!stack) continue;
        size ??= stack;
        isMixed ||= !sameSize(size, stack);
        frames += stack.frames.length - 1;
        checkStackLimits(size, frames, TOO_LARGE);
      }
    };
    await Promise.all(Array.from({ length: runner.threads }, work)).finally(() => queue.splice(0));
    return isMixed ? undefined : parts.filter((part) => part !== undefined);
  }

  let { grid } = reading;
  let parts = grid || !(align && isPart) ? await readAll(grid) : undefined;
  if (!parts) {
    const places = spread(Math.min(LOOKED_AT, sources.length), sources.length);
    const point = { width: 1, height: 1 };
    const seen = await Promise.all(places.map((i) => read(sources[i], point)));
    const usable = seen.some(Boolean) ? seen : await readAll(point);
    grid = gridFor(usable?.flatMap((part) => part?.bounds ?? []) ?? [], sources.length);
    parts = grid.width > 0 ? ((await readAll(grid)) ?? []) : [];
  }
  if (!isPart) return parts[0];

  const leftOut = sources.flatMap((source) => {
    const problem = problems.get(source);
    return problem ? [`${source.name} was left out. ${problem}`] : [];
  });
  if (parts.length < 2) {
    throw new InputError(`Fewer than two of the files can be used. ${leftOut[0]}`);
  }
  const stack = joinParts(parts);
  stack.notes.unshift(...leftOut);
  if (grid && !align && !reading.grid) {
    stack.notes.push(
      `The images differ in size, so each was stretched to ${grid.width} × ${grid.height} pixels.`,
    );
  }
  return { stack, contents: parts[0].contents };
}
