import type { TableFit } from '../../../analysis/table/types.ts';
import { type FitWarning, LOOSE_TETHER } from '../../../fpca/types.ts';
import { editRegion } from '../../editor/edits.ts';
import type { RemediedWarning } from '../../panels/FitWarnings.tsx';
import type { TableDocument } from './source.ts';

interface Remedy {
  label: string;
  apply: (doc: TableDocument, warning: FitWarning) => unknown;
}

/** Takes cells out of the region, as a step that can be undone. No lines stand for all. */
function leaveOut(doc: TableDocument, rows?: number[], columns?: number[]): Promise<void> {
  const { width, height } = doc.source;
  return editRegion(doc, (region) => {
    const data = region?.data.slice() ?? new Uint8Array(width * height).fill(1);
    for (const row of rows ?? Array(height).keys()) {
      for (const column of columns ?? Array(width).keys()) data[row * width + column] = 0;
    }
    return { width, height, data };
  });
}

const REMEDIES: Partial<Record<FitWarning['kind'], Remedy[]>> = {
  outlier: [
    {
      label: 'Leave the cell out',
      apply: (doc, { rows, columns }) => leaveOut(doc, rows, columns),
    },
  ],
  scale: [
    {
      label: 'Use the correlation model',
      apply: (doc) => doc.changeSettings({ model: 'correlation' }),
    },
  ],
  unlinked: [
    { label: 'Fit the largest group alone', apply: (doc, { rows }) => leaveOut(doc, rows) },
  ],
  repeated: [
    {
      label: 'Leave the second out',
      apply: (doc, { columns }) => leaveOut(doc, undefined, columns?.slice(1)),
    },
  ],
  pulled: [
    { label: 'Leave these rows out', apply: (doc, { rows }) => leaveOut(doc, rows) },
    { label: 'Loosen the tether', apply: (doc) => doc.changeSettings({ tether: LOOSE_TETHER }) },
  ],
  'far-fills': [
    { label: 'Show the completed table', apply: (doc) => doc.changeDisplay({ view: 'completed' }) },
  ],
  sparse: [{ label: 'Cross-validate', apply: (doc) => doc.changeSettings({ rank: 'cv' }) }],
};

/** A fit's warnings, each with the buttons that carry out its remedy. */
export function remediedWarnings(
  doc: TableDocument,
  { fit, warnings }: TableFit,
): RemediedWarning[] {
  return warnings.map((text, at) => {
    const warning = fit.warnings[at];
    const remedies = (warning && REMEDIES[warning.kind]) ?? [];
    return {
      text,
      remedies: remedies.map(({ label, apply }) => ({ label, onClick: () => apply(doc, warning) })),
    };
  });
}
