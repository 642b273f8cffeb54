import type { ReactNode } from 'react';
import type { Sample } from '../feature.ts';
import { features } from '../features.ts';
import { whileOpening } from '../open/opening.ts';
import { attempt } from '../ui/notices.ts';
import './samples.css';

export function SampleList({ onChoose }: { onChoose?: () => void }): ReactNode {
  function choose({ label, open }: Sample): void {
    onChoose?.();
    void attempt(() => whileOpening(label, open));
  }
  return (
    <div className="samples">
      {features()
        .flatMap((feature) => feature.samples ?? [])
        .map((sample) => (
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
