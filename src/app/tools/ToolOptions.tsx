import type { ReactNode } from 'react';
import { useDocument } from '../store/document.ts';
import { Segmented } from '../ui/Segmented.tsx';
import { useTools } from './store.ts';
import './tools.css';

function ModeSwitch(): ReactNode {
  const mode = useTools((state) => state.mode);
  const onTable = useDocument((state) => state.source?.kind === 'table');
  return (
    <Segmented
      label="Drawing mode"
      value={mode}
      options={[
        { value: 'add', label: onTable ? 'Include' : 'Add' },
        { value: 'subtract', label: onTable ? 'Leave out' : 'Subtract' },
      ]}
      onChange={(mode) => useTools.setState({ mode })}
    />
  );
}

/** The active tool's controls, in a row above the stage. */
export function ToolOptions(): ReactNode {
  const tool = useTools((state) => state.tool);
  if (!tool) return null;
  return (
    <>
      {tool.hasMode && <ModeSwitch />}
      {tool.Options && <tool.Options />}
      <p className="hint">{tool.hint}</p>
    </>
  );
}
