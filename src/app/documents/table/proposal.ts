import { useEffect, useState } from 'react';
import type { Proposal } from '../../../analysis/table/propose.ts';
import { familyByName } from '../../../fpca/families/index.ts';
import type { Settings } from '../../../fpca/types.ts';
import { keep } from '../../../workers/keep.ts';
import type { TableDocument } from './source.ts';

/** The reason for a proposal, after the proposal itself if the user has chosen otherwise. */
export function describeProposal(
  { settings: proposed, reason }: Proposal,
  { family = 'normal', model = 'simple' }: Settings,
): string {
  if (family === proposed.family && model === proposed.model) return reason;
  return `Proposed: ${familyByName(proposed.family).label}, with the ${proposed.model} model. ${reason}`;
}

export function useProposal(doc: TableDocument): Proposal | undefined {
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
