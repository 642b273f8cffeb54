import type { ReactNode } from 'react';
import type { Sample } from '../editor/feature.ts';
import { useEditor } from '../editor/hooks.ts';
import { FEATURES } from './features.ts';
import './samples.css';

export function SampleList({ onChoose }: { onChoose?: () => void }): ReactNode {
  const editor = useEditor();
  function choose({ label, open }: Sample): void {
    onChoose?.();
    void editor.messages.attempt(() => editor.whileOpening(label, () => open(editor)));
  }
  return (
    <div className="samples">
      {FEATURES.flatMap((feature) => feature.samples ?? []).map((sample) => (
        <button key={sample.label} type="button" onClick={() => choose(sample)}>
          <img src={sample.thumbnail} alt="" />
          <b>{sample.label}</b>
          <span>{sample.detail}</span>
          <small>{sample.credit}</small>
        </button>
      ))}
    </div>
  );
}
