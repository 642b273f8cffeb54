import type { ReactNode } from 'react';
import { indices } from '../../analysis/sampling.ts';
import { Select } from '../ui/Select.tsx';
import { componentName } from './chart.ts';

interface Props {
  label: string;
  rank: number;
  value: number;
  onChange: (component: number) => void;
}

export function ComponentSelect({ rank, ...select }: Props): ReactNode {
  const options = indices(rank).map((value) => ({ value, label: componentName(value) }));
  return <Select {...select} options={options} />;
}
