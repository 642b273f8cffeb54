import type { ReactNode } from 'react';
import type { Command } from '../commands/command.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { allCommands } from '../commands/list.ts';
import { FrameButton } from '../open/FrameButton.tsx';
import type { Source } from '../store/document.ts';
import { formatCount } from '../ui/format.ts';
import { exportCommand, helpCommand, openCommand, samplesCommand } from './commands.tsx';
import logo from './logo.svg';
import { themeCommand } from './theme.ts';

function describe({ kind, image }: Source): string {
  const [width, height] = [image.width, image.height].map(formatCount);
  if (kind === 'table') return `${height} rows, ${width} columns`;
  return `${width} × ${height}, ${image.format}`;
}

function Buttons({ group }: Pick<Command, 'group'>): ReactNode {
  return allCommands()
    .filter((command) => command.place === 'top' && command.group === group)
    .map((command) => <CommandButton key={command.label} command={command} iconOnly />);
}

export function TopBar({ source }: { source: Source | null }): ReactNode {
  return (
    <header className="top-bar">
      <img src={logo} alt="" width={22} height={22} />
      <h1>Flexible PCA</h1>
      <CommandButton command={openCommand} variant="quiet" />
      <CommandButton command={samplesCommand} iconOnly />
      <Buttons group="File" />
      <hr />
      <Buttons group="Edit" />
      <div className="spacer document">
        {source && (
          <p className="document-name">
            <b>{source.name}</b> {describe(source)}
          </p>
        )}
        {source?.kind === 'image' && <FrameButton source={source} />}
      </div>
      <CommandButton command={themeCommand} iconOnly />
      <CommandButton command={helpCommand} iconOnly />
      <CommandButton command={exportCommand} variant="primary" />
    </header>
  );
}
