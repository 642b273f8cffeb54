import type { Table } from '../../../formats/tables/table.ts';
import { shorten } from '../../../formats/wording.ts';
import { GROUP_COLOURS, MUTED } from './chart.ts';

/** A label column as colours for the rows. */
export interface Grouping {
  heading: string;
  /** Each label has a colour of its own and several rows, so it is worth showing unasked. */
  isClear: boolean;
  colourOf(row: number): string;
  key: [label: string, colour: string][];
}

const LONGEST_LABEL = 22;

/** The label columns whose labels recur. Where colours run out, the rarest labels share grey. */
export function groupingsOf({ labelColumns, rows }: Table): Grouping[] {
  return labelColumns.flatMap(({ heading, labels }) => {
    const uses = new Map<string, number>();
    for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
    if (uses.size < 2 || (uses.size === rows && rows > GROUP_COLOURS.length)) return [];
    const commonest = [...uses].sort(([, a], [, b]) => b - a).slice(0, GROUP_COLOURS.length);
    const names = commonest
      .map(([label]) => label)
      .sort(new Intl.Collator('en', { numeric: true }).compare);
    const key: Grouping['key'] = names.map((name, at) => [
      shorten(name || '(none)', LONGEST_LABEL),
      GROUP_COLOURS[at],
    ]);
    const others = uses.size - names.length;
    return {
      heading,
      isClear: others === 0 && uses.size <= rows / 2,
      colourOf: (row) => GROUP_COLOURS[names.indexOf(labels[row])] ?? MUTED,
      key: others > 0 ? [...key, [`${others} more`, MUTED]] : key,
    } satisfies Grouping;
  });
}
