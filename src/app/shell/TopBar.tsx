import type { ReactNode } from 'react';
import type { Command } from '../editor/command.ts';
import { CommandButton } from '../editor/CommandButton.tsx';
import type { OpenDocument } from '../editor/document.ts';
import { COMMANDS, exportCommand, helpCommand, openCommand, samplesCommand } from './commands.tsx';
import { featuresOf } from './features.ts';
import logo from './logo.svg';
import { themeCommand } from './theme.ts';

function Buttons({ group }: Pick<Command, 'group'>): ReactNode {
  return COMMANDS.filter((command) => command.place === 'top' && command.group === group).map(
    (command) => <CommandButton key={command.label} command={command} iconOnly />,
  );
}

export function TopBar({ doc }: { doc: OpenDocument | null }): ReactNode {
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
        {doc && (
          <p className="document-name">
            <b>{doc.source.name}</b> {doc.source.description}
          </p>
        )}
        {doc && featuresOf(doc).map(({ Heading }, index) => Heading && <Heading key={index} />)}
      </div>
      <CommandButton command={themeCommand} iconOnly />
      <CommandButton command={helpCommand} iconOnly />
      <CommandButton command={exportCommand} variant="primary" />
    </header>
  );
}
