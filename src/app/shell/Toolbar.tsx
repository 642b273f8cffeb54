import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { keyCaps } from '../commands/keys.ts';
import { allCommands } from '../commands/list.ts';

/** `onUse` is called before the command of any button runs. */
export function Toolbar({ onUse }: { onUse: () => void }): ReactNode {
  return (
    <div className="toolbar" role="group" aria-label="Tools" onClickCapture={onUse}>
      {allCommands()
        .filter((command) => command.place === 'toolbar')
        .map((command) => (
          <CommandButton
            key={command.label}
            command={command}
            iconOnly
            data-key={command.keys && keyCaps(command.keys[0]).at(-1)}
          />
        ))}
    </div>
  );
}
