import type { StackFit } from '../../../analysis/stack/types.ts';
import { useDoc, useDocState } from '../../editor/hooks.ts';
import { useStore } from '../../state/store.ts';
import { StackSource } from './source.ts';

/** The latest fit, which may be out of date. */
export function useFit(): StackFit | undefined {
  return useStore(useDoc(StackSource), ({ result }) => result?.detail);
}

export function useFrame(): number {
  const { source } = useDoc(StackSource);
  return useDocState(({ display }) => source.frameOf(display));
}
