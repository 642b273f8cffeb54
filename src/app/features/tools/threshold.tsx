import { Contrast } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { Levels, Side } from '../../../workers/jobs/region.ts';
import { onClick, type Tool } from '../../canvas/tool.ts';
import { Toolbox } from '../../canvas/toolbox.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { select, type Picker, type Selection } from '../../editor/edits.ts';
import { useDoc } from '../../editor/hooks.ts';
import { Store, useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { roundStep } from '../../ui/format.ts';
import { Slider } from '../../ui/Slider.tsx';

interface CutOffState {
  /** The slider's, once the data has been measured. */
  range: { min: number; max: number; step: number } | null;
  level: number;
}

/** A round step, and a range and a first level that are multiples of it. */
function sliderFor({ lowest, highest, automatic }: Levels): CutOffState {
  const step = roundStep(highest - lowest);
  const multiple = (steps: number): number => Number((steps * step).toPrecision(12));
  const [min, max] = [Math.floor(lowest / step), Math.ceil(highest / step)].map(multiple);
  return { range: { min, max, step }, level: multiple(Math.ceil(automatic / step)) };
}

class CutOff extends Store<CutOffState> {
  readonly #doc: OpenDocument;
  #measured?: Promise<void>;
  #last?: { side: Side; selection: Selection };

  constructor(doc: OpenDocument) {
    super({ range: null, level: 0 });
    this.#doc = doc;
  }

  measure(): Promise<void> {
    return (this.#measured ??= this.#doc
      .runNow('region.levels', this.#doc.source.data)
      .then((levels) => {
        if (!Number.isNaN(levels.automatic)) this.set(sliderFor(levels));
      }));
  }

  take(side: Side): void {
    this.#last = {
      side,
      selection: select(this.#doc, this.#doc.part(Toolbox).mode, this.#beyond(side)),
    };
  }

  moveTo(level: number): void {
    this.set({ level });
    this.#last?.selection.revise(this.#beyond(this.#last.side), { amend: true });
  }

  forget(): void {
    this.#measured = this.#last = undefined;
  }

  #beyond(side: Side): Picker {
    return async () => {
      await this.measure();
      return this.#doc.runNow('region.threshold', {
        ...this.#doc.source.data,
        level: this.state.level,
        side,
      });
    };
  }
}

function ThresholdOptions(): ReactNode {
  const doc = useDoc();
  const cutOff = doc.part(CutOff);
  const { range, level } = useStore(cutOff);
  useEffect(() => void doc.messages.attempt(() => cutOff.measure()), [doc, cutOff]);
  return (
    <>
      <Slider
        label="Cut-off"
        value={level}
        {...(range ?? { min: 0, max: 1, disabled: true })}
        onChange={(level) => cutOff.moveTo(level)}
      />
      <div className="row">
        <Button label="Below" onClick={() => cutOff.take('below')} />
        <Button label="Above" onClick={() => cutOff.take('above')} />
      </div>
    </>
  );
}

export const threshold: Tool = {
  label: 'Threshold',
  icon: Contrast,
  key: 't',
  hint: 'Click something dark or light, then adjust the cut-off.',
  hasMode: true,
  press: onClick((doc, point) => doc.part(CutOff).take(point)),
  Options: ThresholdOptions,
  leave: (doc) => doc.part(CutOff).forget(),
};
