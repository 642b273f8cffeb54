import { useEffect, useState, type ReactNode } from 'react';
import type { TableFill } from '../../../analysis/table/fill-table.ts';
import { counted } from '../../../formats/wording.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { formatValue } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { TableSource } from './source.ts';
import { CompletedGrid } from './CompletedGrid.tsx';
import { FilledList } from './FilledList.tsx';
import { Filler, type Completion } from './filler.ts';
import './completed.css';

export default function CompletedPage(): ReactNode {
  const doc = useDoc(TableSource);
  const region = useDocState((state) => state.region);
  const settings = useDocState((state) => state.settings);
  const { completion, progress, problem } = usePart(Filler);
  useEffect(() => {
    // A failure is shown from the filler's state.
    doc
      .part(Filler)
      .complete()
      .catch(() => {});
  }, [doc, region, settings]);
  if (problem) return <Notice tone="error">{problem}</Notice>;
  if (!completion || progress !== null) {
    return (
      <p className="completed-waiting hint">
        Filling the missing cells…
        <progress aria-label="Progress of the fill" value={progress ?? 0} />
      </p>
    );
  }
  return <Completed {...completion} />;
}

function Completed({ fill, region }: Completion): ReactNode {
  const { source } = useDoc(TableSource);
  const [chosen, choose] = useState<number>();
  const hasFills = fill.cells.length > 0;
  return (
    <div className="completed">
      <header>
        <div>
          <h2>{hasFills ? `${counted(fill.cells.length, 'cell')} filled` : 'Nothing to fill'}</h2>
          <p className="hint">
            {hasFills
              ? 'Filled cells are marked; point at one for its 90% interval. They come from an estimator made for missing cells, so the rank and the model do not change them.'
              : 'No cell is missing whose row and column have a value. Cells that you leave out with the brush are filled here too.'}
          </p>
        </div>
        <Errors {...fill} />
      </header>
      {fill.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <div className="completed-tables">
        <CompletedGrid source={source} region={region} fill={fill} chosen={chosen} />
        {hasFills && <FilledList source={source} fill={fill} chosen={chosen} onChoose={choose} />}
      </div>
    </div>
  );
}

function Errors({ heldOutError, baselineError, heldOutCells, measure }: TableFill): ReactNode {
  if (heldOutError === null || baselineError === null) return null;
  return (
    <figure aria-label="Error on hidden cells">
      <dl>
        <div>
          <dt>These fills</dt>
          <dd>{formatValue(Number(heldOutError.toPrecision(3)))}</dd>
        </div>
        <div>
          <dt>Column means</dt>
          <dd>{formatValue(Number(baselineError.toPrecision(3)))}</dd>
        </div>
      </dl>
      <figcaption className="hint">
        Error on {counted(heldOutCells, 'known cell')} hidden as a test: {measure}
      </figcaption>
    </figure>
  );
}
