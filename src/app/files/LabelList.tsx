import { useState, type ReactNode } from 'react';
import type { MaskFile } from '../../formats/mask-file.ts';
import { Button } from '../ui/Button.tsx';
import { Checkbox } from '../ui/Checkbox.tsx';
import { formatCount } from '../ui/format.ts';

/** A mask of cells can have thousands of labels. The rest are found by name. */
const MOST_LISTED = 200;

interface Props {
  file: MaskFile;
  /** Indices into the file's labels. */
  chosen: number[];
  onChange: (chosen: number[]) => void;
}

export function LabelList({ file: { labels }, chosen, onChange }: Props): ReactNode {
  const [query, setQuery] = useState('');
  const listed = [...labels.entries()]
    .filter(([, { name }]) => name.toLowerCase().includes(query.toLowerCase()))
    .slice(0, MOST_LISTED);
  return (
    <>
      <div className="row label-head">
        <h3>
          {formatCount(chosen.length)} of {formatCount(labels.length)} labels
        </h3>
        <Button label="All" variant="quiet" onClick={() => onChange([...labels.keys()])} />
        <Button label="None" variant="quiet" onClick={() => onChange([])} />
      </div>
      {labels.length > MOST_LISTED && (
        <input
          type="search"
          aria-label="Find a label"
          placeholder={`Find a label beyond the first ${MOST_LISTED}`}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      )}
      <ul className="label-list" aria-label="Labels">
        {listed.map(([index, { name, colour, pixels }]) => (
          <li key={index}>
            <Checkbox
              label={name}
              checked={chosen.includes(index)}
              onChange={(on) =>
                onChange(on ? [...chosen, index] : chosen.filter((i) => i !== index))
              }
            />
            {colour && <span className="label-colour" style={{ background: colour }} />}
            <span className="hint">{formatCount(pixels)} px</span>
          </li>
        ))}
      </ul>
    </>
  );
}
