import { Download, ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scan } from '../../../analysis/scan/scan.ts';
import { maskOfRegions } from '../../../region/named-regions.ts';
import { FitLayers } from '../../canvas/fit-layers.ts';
import { writeCutOutOf } from '../../documents/image/cut-out.ts';
import { ImageSource } from '../../documents/image/source.ts';
import { addRegions } from '../../editor/edits.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Section.tsx';
import { WindowFields, Working } from './controls.tsx';
import { objectCutOut, saveFill, scanResults } from './exports.ts';
import { Scanner } from './scanner.ts';
import { Thumbnail } from './Thumbnail.tsx';

function Findings({ scan }: { scan: Scan }): ReactNode {
  const scanner = useDoc().part(Scanner);
  const original = usePart(FitLayers, (state) => state.original);
  const at = useDocState((state) => state.fill.windows?.inner);
  if (scan.findings.length === 0) return <Notice>Nothing stands out from its surroundings.</Notice>;
  return (
    <ol className="findings" aria-label="Findings">
      {scan.findings.map((finding, place) => {
        const { inner, outer, score } = finding;
        return (
          <li key={place}>
            <button
              type="button"
              aria-label={`Finding ${place + 1}: x ${inner.x}, y ${inner.y}, score ${score.toFixed(1)}`}
              aria-current={at === inner}
              onClick={() => scanner.visit(place)}
            >
              <span className="hint">{place + 1}</span>
              <Thumbnail mipmap={original} box={outer} width={32} height={32} />
              <span>
                x {inner.x}, y {inner.y}
              </span>
              <span
                className="score-bar"
                style={{ width: `${(100 * score) / scan.findings[0].score}%` }}
              />
              <b>{score.toFixed(1)}</b>
            </button>
          </li>
        );
      })}
    </ol>
  );
}

/** What the cut finds at the finding that the windows are on. */
function FoundObject(): ReactNode {
  const doc = useDoc(ImageSource);
  const object = doc.part(Scanner).objectAt(useDocState((state) => state.fill.windows?.inner));
  if (!object) return null;
  const { runs } = object;
  async function select(): Promise<void> {
    await addRegions(doc, [{ name: 'Object', runs }]);
    doc.changeDisplay({ view: 'region' });
  }
  const cutOut = {
    name: 'object.png',
    write: () => writeCutOutOf(doc, maskOfRegions([{ runs }], doc.source), true),
  };
  return (
    <div className="row spread">
      <Button label="Select its object" onClick={select} />
      <Button
        label="Cut-out"
        aria-label="Save the finding's cut-out"
        icon={Download}
        onClick={() => saveFill(doc, { ...objectCutOut, ...cutOut })}
      />
    </div>
  );
}

export function ScanSection(): ReactNode {
  const doc = useDoc(ImageSource);
  const scanner = doc.part(Scanner);
  const { done, progress, problem } = useStore(scanner);
  const region = useDocState((state) => state.region);
  return (
    <Section title="Scan">
      <p className="hint">
        Good at flaws in regular patterns such as fabric, and fair at one prominent object in a
        photo. It misses most faint things in X-rays. Make the inner window about as large as what
        you are looking for.
      </p>
      <WindowFields fields={['width', 'height']} />
      {progress === null ? (
        <Button
          label={`Scan the ${region ? 'region' : 'image'}`}
          icon={ScanSearch}
          variant="primary"
          onClick={() => scanner.start()}
        />
      ) : (
        <Working task="scan" progress={progress} onCancel={() => scanner.cancel()} />
      )}
      {problem && <Notice tone="error">{problem}</Notice>}
      {done && (
        <>
          {done.region !== region && (
            <Notice tone="warning">The region has changed since this scan.</Notice>
          )}
          <Findings scan={done.scan} />
          <FoundObject />
          <p className="hint">
            A score of 1 is an ordinary error. A high one says that a place is unlike its
            surroundings, not what is there.
          </p>
          <Button
            label="Save the scan"
            icon={Download}
            onClick={() => saveFill(doc, scanResults)}
          />
        </>
      )}
    </Section>
  );
}
