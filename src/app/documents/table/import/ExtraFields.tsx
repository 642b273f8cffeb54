import { Fragment, type ReactNode } from 'react';
import { EXTRA_NAMES, type ExtraName, type ExtraSource } from '../../../../analysis/table/types.ts';
import { columnNames } from '../../../../formats/tables/column-names.ts';
import { readInputFile } from '../../../../workers/content-of.ts';
import { useEditor } from '../../../editor/hooks.ts';
import { chooseFiles } from '../../../ui/files.ts';
import { NumberField } from '../../../ui/NumberField.tsx';
import { OptionalSelect } from '../../../ui/OptionalSelect.tsx';
import type { Editing } from './use-preview.ts';

const FIELDS: Record<ExtraName, { label: string; hint: string }> = {
  weights: { label: 'Weights', hint: 'How much each cell counts.' },
  offsets: { label: 'Offsets', hint: "Known terms on the link's scale." },
  exposure: { label: 'Exposure', hint: 'A size, such as a population, that counts grow with.' },
  trials: { label: 'Trials', hint: 'For the binomial families: what the values are out of.' },
};
const FIRST_TRIALS = 10;

/** Numbers that go with each cell, from a column of the same file or from another table. */
export function ExtraFields({ recipe: { extras }, preview, change }: Editing): ReactNode {
  const { messages } = useEditor();
  const names = columnNames(preview.layout?.headings ?? []);
  const columns = (preview.start?.shown ?? []).map((at) => ({
    value: String(at + 1),
    label: `Column ${names[at]}`,
  }));

  async function choose(name: ExtraName, choice: string | undefined): Promise<void> {
    const set = (source?: ExtraSource): void => change('extras', { [name]: source });
    if (choice === undefined) return set();
    if (choice === 'value') return set({ value: FIRST_TRIALS });
    if (choice !== 'pick') return set({ column: Number(choice) });
    const [file] = await chooseFiles();
    if (file) set({ file: await readInputFile(file) });
  }

  return EXTRA_NAMES.map((name) => {
    const source = extras[name];
    const options = [
      ...(name === 'trials' ? [{ value: 'value', label: 'One number for all cells' }] : []),
      ...(source && 'file' in source ? [{ value: 'file', label: source.file.name }] : []),
      { value: 'pick', label: 'From another file…' },
      ...columns,
    ];
    return (
      <Fragment key={name}>
        <OptionalSelect
          {...FIELDS[name]}
          none="None"
          value={source && ('column' in source ? String(source.column) : Object.keys(source)[0])}
          options={options}
          onChange={(choice) => messages.attempt(() => choose(name, choice))}
        />
        {source && 'value' in source && (
          <NumberField
            label="Out of"
            value={source.value}
            min={1}
            onChange={(value) => change('extras', { [name]: { value } })}
          />
        )}
      </Fragment>
    );
  });
}
