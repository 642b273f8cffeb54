import { useSyncExternalStore } from 'react';
import type { StoreApi } from 'zustand';

const listeners = new Set<() => void>();

/** Marks a store as one that commands depend on, so that their buttons follow it. */
export function watched<Store extends Pick<StoreApi<unknown>, 'subscribe'>>(store: Store): Store {
  store.subscribe(() => listeners.forEach((listener) => listener()));
  return store;
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useWatched(read: (() => boolean) | undefined): boolean | undefined {
  return useSyncExternalStore(subscribe, () => read?.());
}
