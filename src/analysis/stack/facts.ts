import { openSheet } from '../../formats/tables/read-table.ts';
import type { LabelColumn } from '../../formats/tables/table.ts';
import { folded } from '../../formats/wording.ts';
import { stemOf } from '../batch/pair-masks.ts';

/** A column of a table about the frames, with one label for each frame: empty if it has no line. */
export type Fact = LabelColumn;

/**
 * The columns of a table with headings, matched to the frames by the column that names most of
 * them, with or without folders and extensions. None if no column names a frame.
 */
export async function readFacts(bytes: Uint8Array, names: string[]): Promise<Fact[]> {
  const lines: string[][] = [];
  (await openSheet(bytes, {})).eachLine((cells) => {
    lines.push(cells.map((cell) => String(cell).trim()));
    return false;
  });
  const [headings = [], ...rows] = lines;
  const keyOf = (name = ''): string => folded(stemOf(name.replace(/.*[/\\]/, '')));
  const matches = headings.map((_, column) => {
    const byKey = new Map(rows.map((row) => [keyOf(row[column]), row]));
    return names.map((name) => byKey.get(keyOf(name)));
  });
  const counts = matches.map((found) => found.filter(Boolean).length);
  const key = counts.reduce((best, count, column) => (count > counts[best] ? column : best), 0);
  if (!counts[key]) return [];
  return headings.flatMap((heading, column) =>
    column === key
      ? []
      : {
          heading: heading || `Column ${column + 1}`,
          labels: matches[key].map((row) => row?.[column] ?? ''),
        },
  );
}
