import type { ReactNode } from 'react';
import { Segmented } from '../ui/Segmented.tsx';
import { useWindows } from './store.ts';

const METHODS = [
  { value: 'fill', label: 'Seamless fill' },
  { value: 'model', label: 'Raw model' },
] as const;

export function MethodSwitch(): ReactNode {
  const method = useWindows((state) => state.method);
  return (
    <Segmented
      label="Method"
      value={method}
      options={METHODS}
      onChange={(method) => useWindows.setState({ method })}
    />
  );
}
