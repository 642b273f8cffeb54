import { checkImageSize } from '../../formats/limits.ts';
import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import type { StoredStack } from '../../formats/project/manifest.ts';
import type { Stack } from '../../formats/stack.ts';
import { checkStackLimits } from '../../formats/stacks/grid.ts';

export function packStack(parts: BundleWriter, { frames, names, ...rest }: Stack): StoredStack {
  return {
    ...rest,
    kind: 'stack',
    frames: frames.map((values, f) => ({
      name: names[f],
      values: parts.array(`stack/frame ${f + 1}`, values),
    })),
  };
}

export function unpackStack(parts: BundleReader, stored: StoredStack): Stack {
  const { width, height, frames, noun, joined, format, unit, inverted, position, notes } = stored;
  checkImageSize(width, height);
  checkStackLimits(stored, frames.length, 'Save a smaller stack.');
  parts.checkDistinct(frames.map(({ values }) => values));
  return {
    ...{ width, height, noun, joined, format, unit, inverted, position, notes },
    frames: frames.map(({ values }) => parts.array(values, width * height)),
    names: frames.map(({ name }) => name),
  };
}
