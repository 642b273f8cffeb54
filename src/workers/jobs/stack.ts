import { fillStack } from '../../analysis/stack/fill/fill-stack.ts';
import { fitStack } from '../../analysis/stack/fit-stack.ts';
import { scoreFold, type Fold, type FrameScore } from '../../analysis/stack/held-out.ts';
import { readPart, type Part, type PartRequest } from '../../analysis/stack/read-part.ts';
import type { StackFill, StackFit, StackSettings } from '../../analysis/stack/types.ts';
import { readFacts, type Fact } from '../../analysis/stack/facts.ts';
import type { Image } from '../../formats/image.ts';
import type { Stack } from '../../formats/stack.ts';
import { frameAsImage } from '../../formats/stacks/image-stack.ts';
import { probe as probeBytes, type Probe } from '../../formats/stacks/read-stack.ts';
import { Pacer } from '../../fpca/solver/pacer.ts';
import type { Mask } from '../../region/mask.ts';
import { contentOf } from '../content-of.ts';
import { handOver, type JobContext } from '../job.ts';

interface StackInRegion {
  stack: Stack;
  region: Mask | null;
}

export async function read(request: PartRequest): Promise<Part> {
  return handOver(await readPart(request));
}

export async function fit(
  { stack, region, settings }: StackInRegion & { settings: StackSettings },
  { signal }: JobContext,
): Promise<StackFit> {
  return handOver(await new Pacer(signal).finish(fitStack(stack, region, settings)));
}

/** Not handed over: frames without gaps are those of the kept stack. */
export function fill(
  { stack, region }: StackInRegion,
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

export async function probe({ file }: { file: File }): Promise<Probe> {
  return probeBytes(await contentOf(file), file.name);
}

/** The stack holds just the frame. */
export function frameImage({ stack }: { stack: Stack }): Image {
  return frameAsImage(stack, stack.frames[0]);
}

export async function facts({ file, names }: { file: File; names: string[] }): Promise<Fact[]> {
  return readFacts(await contentOf(file), names);
}
