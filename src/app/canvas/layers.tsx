import type { ReactNode } from 'react';
import { useLayers } from '../store/layers.ts';
import { RasterLayer } from './RasterLayer.tsx';

export function OriginalLayer({ opacity }: { opacity?: number }): ReactNode {
  return <RasterLayer raster={useLayers((layers) => layers.original)} opacity={opacity} />;
}

export function ReconstructionLayer({ from }: { from?: number }): ReactNode {
  return <RasterLayer raster={useLayers((layers) => layers.reconstruction)} from={from} ofResult />;
}

export function DifferenceLayer(): ReactNode {
  return <RasterLayer raster={useLayers((layers) => layers.difference)} ofResult />;
}
