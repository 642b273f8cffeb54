import type { Stack } from '../../formats/stack.ts';
import { guessed } from '../../formats/guess.ts';
import { counted, list } from '../../formats/wording.ts';
import { pairMasks } from '../batch/pair-masks.ts';
import type { Part } from './read-part.ts';

const MOST_NOTES = 20;

export interface NamedPart extends Part {
  name: string;
}

/** Parts of one size as one stack. DICOM files of one series are put in its order. */
export function joinParts(given: NamedPart[]): Stack {
  const isSeries = given.every(
    ({ place }) => place?.series && place.series === given[0].place?.series,
  );
  const parts = isSeries ? given.toSorted(bySeriesPlace) : inNumberOrder(given);
  const stacks = parts.map(({ stack }) => stack);
  const [first] = stacks;
  const isAlike = (pick: (stack: Stack) => unknown): boolean =>
    stacks.every((stack) => JSON.stringify(pick(stack)) === JSON.stringify(pick(first)));

  const notes = notesOf(parts);
  const formats = [...new Set(stacks.map(({ format }) => format))];
  if (new Set(formats.map((format) => /^\d+-bit/.exec(format)?.[0] ?? '8-bit')).size > 1) {
    notes.push(
      `The files are of different depths (${list(formats)}) and are fitted as stored, so the first component may follow only that. Save them alike.`,
    );
  }
  if (!isAlike(({ inverted }) => Boolean(inverted))) {
    notes.push(
      'Some files store bright as low values and others as high. They are fitted as stored, so the first component may follow only that. Save them alike.',
    );
  }
  if (!isAlike(({ position }) => position)) {
    notes.push('The files differ in their position on the earth, which was ignored.');
  }
  const masks = pairMasks(parts, parts).flatMap((pairing) => pairing.masks.map(({ name }) => name));
  if (masks.length > 0) {
    notes.push(
      guessed(
        `Files that are named as masks were read as frames: ${list(masks)}`,
        'give them as masks',
        '--mask',
      ),
    );
  }
  if (first.noun === 'Band' && first.frames.length > 1) {
    notes.push(guessed('Every band of every file is a frame', 'choose one band', '--channel'));
  }
  const isSingles = stacks.every(({ frames }) => frames.length === 1);
  const isSlices = isSeries && parts[0].place?.depth !== parts[1].place?.depth;
  const singlesNoun = isSlices ? 'Slice' : isSeries ? 'Frame' : 'Image';
  return {
    ...first,
    frames: stacks.flatMap(({ frames }) => frames),
    names: parts.flatMap(({ name, stack: { names } }) =>
      names.length === 1 ? [name] : names.map((own) => `${name}: ${own}`),
    ),
    noun: isSingles ? singlesNoun : first.noun === 'Time' ? 'Time' : 'Frame',
    joined: true,
    format: list(formats),
    position: isAlike(({ position }) => position) ? first.position : undefined,
    notes,
  };
}

function bySeriesPlace({ place: a }: Part, { place: b }: Part): number {
  return a && b ? a.depth - b.depth || a.instance - b.instance : 0;
}

/** Each note once, with the files that it is about. */
function notesOf(parts: NamedPart[]): string[] {
  const files = new Map<string, string[]>();
  for (const { name, stack } of parts) {
    for (const note of stack.notes) if (!files.get(note)?.push(name)) files.set(note, [name]);
  }
  const notes = [...files].map(([note, names]) =>
    names.length === parts.length ? note : `${list(names)}: ${note}`,
  );
  const more = notes.length - MOST_NOTES;
  return more > 1
    ? [...notes.slice(0, MOST_NOTES), `There are ${counted(more, 'more note')} on single files.`]
    : notes;
}

/** Names that differ only in their numbers, and come in a listing's order, go by those numbers. */
function inNumberOrder<Item extends { name: string }>(items: Item[]): Item[] {
  const patterns = new Set(items.map(({ name }) => name.replace(/\d+/g, '0')));
  const isListing = items.every((item, i) => i === 0 || items[i - 1].name <= item.name);
  if (patterns.size > 1 || !isListing) return items;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return items.toSorted((a, b) => compare(a.name, b.name));
}
