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
    <Dialog title="Help and shortcuts" size="large" onClose={onClose}>
      <p>
        Paint a region, and a low-rank model is fitted to its pixels alone. The views show what the
        model makes of them, and what it leaves unexplained.
      </p>
      <div className="shortcuts">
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
