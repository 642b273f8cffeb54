import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../../formats/wording.ts';
import { Button } from '../../../ui/Button.tsx';
import { Checkbox } from '../../../ui/Checkbox.tsx';
import { LabelPicker } from '../../../ui/LabelPicker.tsx';
import { NumberField } from '../../../ui/NumberField.tsx';
import { OptionalSelect } from '../../../ui/OptionalSelect.tsx';
import type { Editing } from './use-preview.ts';

const NEGATIVES = [
  { value: 'missing', label: 'Treat as missing' },
  { value: 'zero', label: 'Treat as zero' },
] as const;
const NO_CHOICES = { headings: [], rows: [], columns: [] };

/** The steps, in the order in which they are taken. */
export function StepFields({ recipe: { steps }, preview, change }: Editing): ReactNode {
  const { headings, rows, columns } = preview.choices ?? NO_CHOICES;
  const { drop = [] } = steps;
  const negatives = preview.outcome?.negatives;
  return (
    <>
      <OptionalSelect
        label="Sum rows by"
        none="Keep them apart"
        value={steps.sumBy}
        options={headings}
        onChange={(sumBy) => change('steps', { sumBy })}
      />
      <LabelPicker
        label="Drop rows"
        none="Choose a row"
        value={undefined}
        labels={rows.filter((row) => !drop.includes(row))}
        onChange={(row) => row && change('steps', { drop: [...drop, row] })}
      />
      {drop.length > 0 && (
        <div className="row import-dropped">
          {drop.map((row) => (
            <Button
              key={row}
              label={row}
              aria-label={`Keep ${row}`}
              icon={X}
              onClick={() => change('steps', { drop: drop.filter((other) => other !== row) })}
            />
          ))}
        </div>
      )}
      <LabelPicker
        label="From column"
        none="The first"
        value={steps.from}
        labels={columns}
        onChange={(from) => change('steps', { from })}
      />
      <LabelPicker
        label="To column"
        none="The last"
        value={steps.to}
        labels={columns}
        onChange={(to) => change('steps', { to })}
      />
      <NumberField
        label="Largest rows"
        value={steps.top}
        min={1}
        placeholder="All"
        onChange={(top) => change('steps', { top })}
        onClear={() => change('steps', { top: undefined })}
      />
      <Checkbox
        label="Turn cumulative counts into changes"
        checked={steps.cumulative ?? false}
        onChange={(cumulative) => change('steps', { cumulative })}
      />
      <OptionalSelect
        label="Negatives"
        none="Keep"
        value={steps.negatives}
        options={NEGATIVES}
        hint={negatives ? `Found ${counted(negatives, 'negative value')}.` : undefined}
        onChange={(treatment) => change('steps', { negatives: treatment })}
      />
    </>
  );
}
