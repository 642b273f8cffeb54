import { Download, ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scan } from '../../analysis/scan/scan.ts';
import type { Image } from '../../formats/image.ts';
import { useDocument } from '../store/document.ts';
import { useLayers } from '../store/layers.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { Section } from '../ui/Section.tsx';
import { save, scanResults } from './exports.ts';
import { cancelScan, startScan, useScan, visit } from './scan.ts';
import { useWindows } from './store.ts';
import { Thumbnail } from './Thumbnail.tsx';
import { WindowFields } from './WindowFields.tsx';
import { Working } from './Working.tsx';

function Findings({ scan }: { scan: Scan }): ReactNode {
  const original = useLayers((state) => state.original);
  const at = useWindows((state) => state.windows?.inner);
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
              onClick={() => visit(finding, scan)}
            >
              <span className="hint">{place + 1}</span>
              <Thumbnail raster={original} box={outer} width={32} height={32} />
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

export function ScanSection({ image }: { image: Image }): ReactNode {
  const { done, progress, problem } = useScan();
  const region = useDocument((state) => state.region);
  return (
    <Section title="Scan">
      <p className="hint">
        Finds the places that their surroundings fail to predict. Make the inner window about as
        large as what you are looking for.
      </p>
      <WindowFields image={image} fields={['width', 'height']} />
      {progress === null ? (
        <Button
          label={`Scan the ${region ? 'region' : 'image'}`}
          icon={ScanSearch}
          variant="primary"
          onClick={startScan}
        />
      ) : (
        <Working task="scan" progress={progress} onCancel={cancelScan} />
      )}
      {problem && <Notice tone="error">{problem}</Notice>}
      {done && (
        <>
          {done.region !== region && (
            <Notice tone="warning">The region has changed since this scan.</Notice>
          )}
          <Findings scan={done.scan} />
          <p className="hint">
            A score of 1 is an ordinary error. A high one says that a place is unlike its
            surroundings, not what is there.
          </p>
          <Button label="Save the scan" icon={Download} onClick={() => save(scanResults)} />
        </>
      )}
    </Section>
  );
}
