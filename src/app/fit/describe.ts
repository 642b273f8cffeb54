import { counted } from '../../formats/wording.ts';
import type { Result, Source } from '../store/document.ts';

export function unitOf(source: Source): 'pixel' | 'cell' {
  return source.kind === 'table' ? 'cell' : 'pixel';
}

export function highestRank({ channels }: Result): number {
  return Math.max(...channels.map(({ fit }) => fit.rank));
}

/** Such as "Rank 16, 180,031 pixels". Channels of different ranks are then listed. */
export function describeResult(source: Source, result: Result): string {
  const { channels, pixels } = result;
  const rank = highestRank(result);
  const text = `Rank ${rank}, ${counted(pixels, unitOf(source))}`;
  if (channels.every(({ fit }) => fit.rank === rank)) return text;
  return `${text} (${channels.map(({ name, fit }) => `${name} ${fit.rank}`).join(', ')})`;
}
