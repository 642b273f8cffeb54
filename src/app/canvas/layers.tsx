import type { ReactNode } from 'react';
import { useDocument } from '../store/document.ts';
import { useLayers } from '../store/layers.ts';
import { RasterLayer } from './RasterLayer.tsx';

/** Unlike every colour of the heat map, in either theme. */
const MISSING_CELL = '#b4b8bf';

export function OriginalLayer({ opacity }: { opacity?: number }): ReactNode {
  const raster = useLayers((layers) => layers.original);
  const isTable = useDocument(({ source }) => source?.kind === 'table');
  return (
    <RasterLayer raster={raster} opacity={opacity} backdrop={isTable ? MISSING_CELL : undefined} />
  );
}

export function ReconstructionLayer({ from }: { from?: number }): ReactNode {
  return <RasterLayer raster={useLayers((layers) => layers.reconstruction)} from={from} ofResult />;
}

export function DifferenceLayer(): ReactNode {
  return <RasterLayer raster={useLayers((layers) => layers.difference)} ofResult />;
}
