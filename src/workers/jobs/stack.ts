import { fillStack } from '../../analysis/stack/fill/fill-stack.ts';
import { fitStack } from '../../analysis/stack/fit-stack.ts';
import { scoreFold, type Fold, type FrameScore } from '../../analysis/stack/held-out.ts';
import { readPart, type Part, type PartRequest } from '../../analysis/stack/read-part.ts';
import type { StackFill, StackFit, StackSettings } from '../../analysis/stack/types.ts';
import type { Stack } from '../../formats/stack.ts';
import { Pacer } from '../../fpca/solver/pacer.ts';
import type { Mask } from '../../region/mask.ts';
import { handOver, type JobContext } from '../job.ts';

interface Subject {
  stack: Stack;
  region: Mask | null;
}

export async function read(request: PartRequest): Promise<Part> {
  return handOver(await readPart(request));
}

export async function fit(
  { stack, region, settings }: Subject & { settings: StackSettings },
  { signal }: JobContext,
): Promise<StackFit> {
  return handOver(await new Pacer(signal).finish(fitStack(stack, region, settings)));
}

/** Not handed over: frames without gaps are those of the kept stack. */
export function fill(
  { stack, region }: Subject,
  { signal, onProgress }: JobContext,
): Promise<StackFill> {
  return new Pacer(signal).finish(fillStack(stack, region, (fraction) => onProgress({ fraction })));
}

export async function fold(
  { stack, ...plan }: { stack: Stack } & Fold,
  { signal }: JobContext,
): Promise<FrameScore[]> {
  return handOver(await new Pacer(signal).finish(scoreFold(stack, plan)));
}
