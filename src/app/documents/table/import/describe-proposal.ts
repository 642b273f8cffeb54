import type { Proposal } from '../../../../analysis/table/propose.ts';
import { familyByName } from '../../../../fpca/families/index.ts';
import type { Settings } from '../../../../fpca/types.ts';

/** The reason for a proposal, after the proposal itself if the user has chosen otherwise. */
export function describeProposal(
  { settings: proposed, reason }: Proposal,
  { family = 'normal', model = 'simple' }: Settings,
): string {
  if (family === proposed.family && model === proposed.model) return reason;
  return `Proposed: ${familyByName(proposed.family).label}, with the ${proposed.model} model. ${reason}`;
}
