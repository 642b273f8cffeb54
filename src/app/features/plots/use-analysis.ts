import { useEffect, useState } from 'react';
import type { Components } from '../../../analysis/table/components.ts';
import type { TableFit } from '../../../analysis/table/types.ts';
import { fittedTable, type TableDocument } from '../../documents/table/source.ts';
import type { Result } from '../../editor/result.ts';

/** What the plots need beyond a result. The shares take fits of their own, and so come later. */
export interface Analysis {
  result: Result<TableFit>;
  components: Components;
  shares?: number[];
  /** The shares of the ranks past the result's. */
  further?: number[];
}

const known = new WeakMap<Result, Analysis>();

/** Works only while the plots are looked at. Until a new result can be drawn, the last one stays. */
export function useAnalysis(
  doc: TableDocument,
  result: Result<TableFit> | null,
): Analysis | undefined {
  const [latest, setLatest] = useState<Analysis>();
  useEffect(() => {
    if (!result) return;
    const controller = new AbortController();
    const { signal } = controller;
    const fitted = fittedTable(doc.source, result);
    const show = (analysis: Analysis): Analysis => {
      known.set(result, analysis);
      if (!signal.aborted) setLatest(analysis);
      return analysis;
    };
    void doc.messages.attempt(async () => {
      const start = show(
        known.get(result) ?? {
          result,
          components: await doc.pool.run('table.tableComponents', fitted, { signal }),
        },
      );
      const next = show({
        ...start,
        shares: start.shares ?? (await doc.pool.run('table.explainTable', fitted, { signal })),
      });
      if (!next.further)
        show({ ...next, further: await doc.pool.run('table.furtherShares', fitted, { signal }) });
    });
    return () => controller.abort();
  }, [doc, result]);
  return result ? (known.get(result) ?? latest) : undefined;
}
