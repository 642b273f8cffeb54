import type { ReactNode } from 'react';
import type { ReadOptions } from '../../../../formats/tables/options.ts';
import { withoutFlags } from '../../../../formats/wording.ts';
import { Button } from '../../../ui/Button.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import type { Editing } from './use-preview.ts';

type Remedy = (value: string, options: ReadOptions) => [label: string, changes: ReadOptions];

/** By the flag that ends a note, where that flag comes with its value. */
const REMEDIES: Record<string, Remedy | undefined> = {
  absent: () => ['Read absent cells as zero', { absent: 'zero' }],
  keep: (value, { keep = [] }) => [`Keep ${value} as data`, { keep: [...keep, value] }],
  missing: (value, { missing = [] }) => [
    `Read ${value} as missing`,
    { missing: [...missing, value] },
  ],
  long(value) {
    const [row, column, cell] = value.split(',').map(Number);
    return ['Read as a long table', { long: { row, column, value: cell } }];
  },
};

/** A note on the reading, with a button for its remedy if that needs no further choice. */
export function Note({ text, recipe, change }: Editing & { text: string }): ReactNode {
  const [, flag = '', value] = /\(--(\w+) ([^\s)]+)\)\.$/.exec(text) ?? [];
  const [label, changes] = REMEDIES[flag]?.(value, recipe.options) ?? [];
  return (
    <Notice>
      <p>{withoutFlags(text)}</p>
      {label && changes && <Button label={label} onClick={() => change('options', changes)} />}
    </Notice>
  );
}
