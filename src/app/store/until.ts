import type { StoreApi } from 'zustand';

/** Resolves as soon as a store's state meets the condition. */
export function until<State>(
  store: StoreApi<State>,
  holds: (state: State) => boolean,
): Promise<void> {
  return new Promise((resolve) => {
    if (holds(store.getState())) return resolve();
    const unsubscribe = store.subscribe((state) => {
      if (!holds(state)) return;
      unsubscribe();
      resolve();
    });
  });
}
