import { useId, useState, type ReactNode } from 'react';
import { Field } from './Field.tsx';
import { OptionalSelect } from './OptionalSelect.tsx';

interface Props {
  label: string;
  value: string | undefined;
  /** What choosing nothing is called. Without it, something must be chosen. */
  none?: string;
  labels: string[];
  onChange: (value: string | undefined) => void;
}

/** A menu longer than this is slow to draw and to search. */
const LONGEST_MENU = 2000;
const MOST_MATCHES = 50;

/** Chooses a row or a column: from a menu, or by typing where there are very many. */
export function LabelPicker({ labels, ...props }: Props): ReactNode {
  if (labels.length > LONGEST_MENU) return <LabelSearch {...props} labels={labels} />;
  return <OptionalSelect {...props} options={[...new Set(labels)]} />;
}

function LabelSearch({ label, value, none, labels, onChange }: Props): ReactNode {
  const listId = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const sought = typed?.toLowerCase() ?? '';
  const matches = labels.filter((text) => text.toLowerCase().includes(sought));

  function commit(): void {
    if (typed === '') onChange(undefined);
    else if (typed !== null && labels.includes(typed)) onChange(typed);
    setTyped(null);
  }

  return (
    <Field label={label}>
      {(control) => (
        <>
          <input
            {...control}
            type="text"
            list={listId}
            placeholder={none}
            value={typed ?? value ?? ''}
            onChange={({ target }) => setTyped(target.value)}
            onBlur={commit}
            onKeyDown={({ key }) => key === 'Enter' && commit()}
          />
          <datalist id={listId}>
            {matches.slice(0, MOST_MATCHES).map((text, at) => (
              <option key={at} value={text} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}
