import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { allCommands } from '../commands/list.ts';
import { openCommand } from './commands.ts';
import logo from './logo.svg';

export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <img src={logo} alt="" width={22} height={22} />
      <h1>Flexible PCA</h1>
      <CommandButton command={openCommand} variant="quiet" />
      {allCommands()
        .filter((command) => command.place === 'top')
        .map((command) => (
          <CommandButton key={command.label} command={command} iconOnly />
        ))}
    </header>
  );
}
