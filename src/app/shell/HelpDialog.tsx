import type { ReactNode } from 'react';
import type { Command } from '../editor/command.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { keyCaps } from '../ui/keys.ts';
import './help.css';

type Entry = Pick<Command, 'label' | 'group' | 'keys'>;

/** What is done by holding a key or with the pointer, and so is not a command. */
const GESTURES: Entry[] = [
  { group: 'Drawing', label: 'Add to the region', keys: ['Shift+drag'] },
  { group: 'Drawing', label: 'Subtract from the region', keys: ['Alt+drag'] },
  { group: 'View', label: 'Pan', keys: ['Space+drag'] },
  { group: 'View', label: 'Zoom', keys: ['wheel', 'pinch'] },
  { group: 'File', label: 'Paste an image or a table', keys: ['$mod+v'] },
];

const GROUPS: Command['group'][] = ['File', 'Edit', 'Fit', 'Tools', 'Drawing', 'Region', 'View'];

const TERMS = {
  Rank: 'How many components the model has. Each is a pattern down the rows times a pattern across the columns. More follow the data more closely, and in the end its noise.',
  BIC: 'The rule that chooses the rank. A component stays if it explains more than noise could, for the numbers that it costs. AIC keeps more; cross-validation tests on hidden values.',
  Family:
    'The kind of values. Normal suits images and measurements, Poisson and its relatives counts, Binomial yes-or-no data, and Gamma positive amounts.',
  Explained:
    'The share of the variation about the mean that the model accounts for. RMSE is the typical difference that is left, in the units of the data.',
  'Fill in':
    'Predicts a window, a hole or a painted object from what surrounds it. Use it to remove an object, or to cut it out. It is a guess, not what was hidden.',
  Scan: 'Moves a window over the image, and lists the places that their surroundings fail to predict. It is best at flaws in regular patterns, and cannot say what it found.',
};

function Bindings({ keys = [] }: Pick<Entry, 'keys'>): ReactNode {
  const distinct = new Set(keys.map((binding) => keyCaps(binding).join(' ')));
  return [...distinct].map((caps) => (
    <span key={caps}>
      {caps.split(' ').map((cap) => (
        <kbd key={cap}>{cap}</kbd>
      ))}
    </span>
  ));
}

export function HelpDialog({
  commands,
  onClose,
}: {
  commands: Command[];
  onClose: () => void;
}): ReactNode {
  const entries = [...commands, ...GESTURES].filter(({ keys }) => keys?.length);
  const groups = GROUPS.filter((group) => entries.some((entry) => entry.group === group));
  return (
    <Dialog title="Help" size="large" onClose={onClose}>
      <p>
        Paint a region, and a low-rank model is fitted to its pixels alone. The views show what the
        model makes of them, and what it leaves unexplained.
      </p>
      <dl className="terms">
        {Object.entries(TERMS).map(([term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <div className="shortcuts for-keyboard">
        {groups.map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {entries
                .filter((entry) => entry.group === group)
                .map(({ label, keys }) => (
                  <div key={label}>
                    <dt>{label}</dt>
                    <dd>
                      <Bindings keys={keys} />
                    </dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
