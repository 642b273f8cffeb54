import type { ReactNode } from 'react';
import { DIFFERENCE_PALETTE, TABLE_PALETTE, type Palette } from '../../render/palettes.ts';
import { useDoc, useDocState, usePart } from '../editor/hooks.ts';
import { formatValue } from '../ui/format.ts';
import { FitLayers } from './fit-layers.ts';

const STOPS = 15;

interface Props {
  label: string;
  palette: Palette;
  range: [number, number];
  logScale?: boolean;
}

export function ColourBar({ label, palette, range, logScale }: Props): ReactNode {
  const colours = Array.from({ length: STOPS + 1 }, (_, stop) => {
    const at = 3 * ((255 * stop) / STOPS);
    return `rgb(${palette.subarray(at, at + 3).join(' ')})`;
  });
  const [low, high] = range.map(formatValue);
  return (
    <div className="chip colour-bar" role="img" aria-label={`${label} from ${low} to ${high}`}>
      {low}
      <span style={{ background: `linear-gradient(to right, ${colours.join()})` }} />
      {high}
      {logScale && <small className="if-room">log scale</small>}
    </div>
  );
}

export function DifferenceBar(): ReactNode {
  const chosen = useDocState((state) => state.display.differenceRange);
  const automatic = usePart(FitLayers, (state) => state.difference && state.automaticRange);
  if (automatic === null) return null;
  const top = chosen ?? automatic;
  return <ColourBar label="Absolute difference" palette={DIFFERENCE_PALETTE} range={[0, top]} />;
}

/** The key to a table's heat map. An image needs none. */
export function ValueBar(): ReactNode {
  const { window, heat } = useDoc().source.scale;
  return (
    heat && (
      <ColourBar label="Values" palette={TABLE_PALETTE} range={window} logScale={heat === 'log'} />
    )
  );
}
