import { InvalidArgumentError } from 'commander';
import type { Selection } from '../analysis/select/selection.ts';
import type { Size } from '../region/geometry.ts';

/** Parses a flag's value as a whole number within bounds. */
export function wholeNumber(lowest: number, highest = Infinity): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (Number.isSafeInteger(value) && value >= lowest && value <= highest) return value;
    const upTo = highest < Infinity ? ` to ${highest}` : '';
    throw new InvalidArgumentError(`Give a whole number from ${lowest}${upTo}.`);
  };
}

export function decimal(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number.');
}

/** Parses a flag's value as one of some words, or else as a number. */
export function wordOr<Word extends string>(
  words: Word[],
  parseNumber: (text: string) => number,
): (text: string) => Word | number {
  return (text) => {
    const word = words.find((candidate) => candidate === text);
    try {
      return word ?? parseNumber(text);
    } catch (error) {
      throw new InvalidArgumentError(`${(error as Error).message} Or give: ${words.join(', ')}.`);
    }
  };
}

/** Parses a flag that may be repeated, as a comma-separated list of some words. */
export function wordList<Word extends string>(
  words: Word[],
): (text: string, earlier?: Word[]) => Word[] {
  return (text, earlier = []) => {
    const given = text.split(',') as Word[];
    if (given.every((word) => words.includes(word))) return [...earlier, ...given];
    throw new InvalidArgumentError(`Choose among ${words.join(', ')}.`);
  };
}

/** Gathers the values of an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function pixelSize(text: string): Size {
  const match = /^(\d{1,6})[x×](\d{1,6})$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Give a width and a height in pixels, such as 24x24.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

export function selection(text: string): Selection {
  if (text === 'lungs') return text;
  const match = /^box:(-?\d{1,6}),(-?\d{1,6}),([1-9]\d{0,5}),([1-9]\d{0,5})$/.exec(text);
  if (!match) {
    throw new InvalidArgumentError(
      'Give lungs, or a box as its left, top, width and height in pixels, such as box:40,25,300,200.',
    );
  }
  const [x, y, width, height] = match.slice(1).map(Number);
  return { x, y, width, height };
}
