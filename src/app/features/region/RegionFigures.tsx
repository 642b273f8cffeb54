import { Download } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { RegionFigures as Figures } from '../../../analysis/image/region-figures.ts';
import { shownRegions } from '../../../region/drawn-regions.ts';
import { ImageSource } from '../../documents/image/source.ts';
import { saveExport } from '../../editor/exports.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { freshResult, type Result } from '../../editor/result.ts';
import { Button } from '../../ui/Button.tsx';
import { formatPercent, formatValue } from '../../ui/format.ts';
import { Segmented } from '../../ui/Segmented.tsx';
import { MOST_LISTED } from './RegionList.tsx';

const FITS = [
  { value: 'together', label: 'One fit for all' },
  { value: 'apart', label: 'A fit for each' },
] as const;

const COLUMNS: { label: string; meaning: string; of: (figures: Figures) => string }[] = [
  {
    label: 'Mean',
    meaning: 'The mean of the observed values',
    of: ({ mean }) => formatValue(mean),
  },
  {
    label: 'RMSE',
    meaning: 'The root mean square of the difference',
    of: ({ rmse }) => formatValue(rmse),
  },
  {
    label: 'R²',
    meaning: "The share of the variance about the region's own mean that the fit accounts for",
    of: ({ varianceExplained: share }) => (Number.isNaN(share) ? '–' : formatPercent(share)),
  },
];

const RANK: (typeof COLUMNS)[number] = {
  label: 'Rank',
  meaning: 'The number of components; of several channels, the highest',
  of: ({ rank }) => `${rank ?? '–'}`,
};

const exportsOfImage = (): Promise<typeof import('../../documents/image/exports.ts')> =>
  import('../../documents/image/exports.ts');

/** The figures of the last settled result, by the regions' ids. */
function useFigures(result: Result | null): { of?: Result; byId: Map<number, Figures> } {
  const doc = useDoc(ImageSource);
  const [measured, setMeasured] = useState<ReturnType<typeof useFigures>>({ byId: new Map() });
  useEffect(() => {
    if (!result) return;
    const controller = new AbortController();
    void doc.messages.attempt(async () => {
      const { signal } = controller;
      const { fitted } = await exportsOfImage();
      if (signal.aborted || freshResult(doc.state) !== result) return;
      const shown = shownRegions(doc.state.regions);
      const figures = await doc.pool.run('export.regionFigures', fitted(doc), { signal });
      setMeasured({
        of: result,
        byId: new Map(shown.map(({ id }, index) => [id, figures[index]])),
      });
    });
    return () => controller.abort();
  }, [doc, result]);
  return measured;
}

/** For an image with several regions: how they are fitted, and how well each is. */
export function RegionFigures(): ReactNode {
  const doc = useDoc(ImageSource);
  const shown = shownRegions(useDocState((state) => state.regions));
  const fit = useDocState(({ settings }) => settings.regions ?? 'together');
  const result = useDocState(freshResult);
  const { of, byId } = useFigures(result);
  const columns = fit === 'apart' ? [...COLUMNS, RANK] : COLUMNS;
  const save = async (): Promise<void> =>
    saveExport(doc, (await exportsOfImage()).regionFiguresItem(doc));
  return (
    <>
      <div className="row region-fit">
        <Segmented
          label="Fit the regions together or apart"
          value={fit}
          options={FITS}
          onChange={(regions) => doc.changeSettings({ regions })}
        />
        <Button
          label="Save the figures as CSV"
          icon={Download}
          iconOnly
          onClick={() => doc.messages.attempt(save)}
        />
      </div>
      <div className="region-figures" tabIndex={shown.length > 5 ? 0 : undefined}>
        <table className="figures" aria-label="Figures by region" data-stale={of !== result}>
          <thead>
            <tr>
              <th scope="col">Region</th>
              {columns.map(({ label, meaning }) => (
                <th key={label} scope="col" title={meaning}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.slice(0, MOST_LISTED).map(({ id, name, colour }) => {
              const figures = byId.get(id);
              return (
                <tr key={id}>
                  <th scope="row" title={name}>
                    <i style={{ background: colour }} />
                    {name}
                  </th>
                  {columns.map(({ label, of }) => (
                    <td key={label}>{figures ? of(figures) : '–'}</td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}
