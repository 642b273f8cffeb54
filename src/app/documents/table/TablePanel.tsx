import { SlidersHorizontal } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Proposal } from '../../../analysis/table/propose.ts';
import type { Fit } from '../../../fpca/types.ts';
import { keep } from '../../../workers/keep.ts';
import { useDoc, useDocState, useEditor } from '../../editor/hooks.ts';
import { DisplayPanel } from '../../panels/DisplayPanel.tsx';
import { ModelPanel } from '../../panels/ModelPanel.tsx';
import {
  EXPLAINED,
  NUMBERS,
  RANK,
  ResultPanel,
  RMSE,
  type Figure,
} from '../../panels/ResultPanel.tsx';
import { useStore } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { formatValue } from '../../ui/format.ts';
import { Section } from '../../ui/Section.tsx';
import { describeProposal } from './import/describe-proposal.ts';
import { remediedWarnings } from './remedies.ts';
import { TableSource, type TableDocument } from './source.ts';

const DISPERSION: Figure<{ fit: Fit }> = {
  label: 'Dispersion',
  meaning: "The variance of the noise, as a multiple of the family's own",
  of: ({ fit }) => formatValue(fit.dispersion),
};

export function TablePanel(): ReactNode {
  const editor = useEditor();
  const doc = useDoc(TableSource);
  const settings = useDocState((state) => state.settings);
  const proposal = useProposal(doc);
  const result = useStore(doc, ({ result }) => result?.detail);
  const { recipe } = doc.source;
  return (
    <>
      <ModelPanel hints={{ model: proposal && describeProposal(proposal, settings) }} />
      {result && (
        <ResultPanel
          channels={[{ ...result, name: 'values' }]}
          figures={[RANK, RMSE, EXPLAINED, DISPERSION, NUMBERS]}
          warnings={remediedWarnings(doc, result)}
        />
      )}
      <DisplayPanel />
      <Section title="Table">
        <p className="hint">
          Take the brush to leave cells out of the heat map. They are then predicted, like missing
          ones.
        </p>
        {recipe && (
          <Button
            label="Reading and steps…"
            icon={SlidersHorizontal}
            onClick={() =>
              editor.messages.attempt(async () =>
                (await import('./open.tsx')).editTable(editor, doc, recipe),
              )
            }
          />
        )}
      </Section>
    </>
  );
}

function useProposal(doc: TableDocument): Proposal | undefined {
  const [latest, setLatest] = useState<{ doc: TableDocument; proposal: Proposal }>();
  useEffect(() => {
    void doc.messages.attempt(async () => {
      setLatest({
        doc,
        proposal: await doc.runNow('table.proposal', { table: keep(doc.source.table) }),
      });
    });
  }, [doc]);
  return latest?.doc === doc ? latest.proposal : undefined;
}
