import { useSyncExternalStore } from 'react';
import { shallow } from 'zustand/shallow';
import { createStore, type StoreApi } from 'zustand/vanilla';

/** State that anyone may read and follow, and that only the methods of its owner change. */
export abstract class Store<State extends object> {
  readonly #api: StoreApi<State>;
  readonly subscribe: StoreApi<State>['subscribe'];

  constructor(initial: State) {
    this.#api = createStore(() => initial);
    this.subscribe = this.#api.subscribe;
  }

  get state(): State {
    return this.#api.getState();
  }

  protected set(changes: Partial<State>): void {
    this.#api.setState(changes);
  }

  /** Calls `react` whenever one of the values that `select` lists has changed. */
  watch(select: (state: State) => unknown[], react: (state: State) => unknown): void {
    let last = select(this.state);
    this.subscribe((state) => {
      const next = select(state);
      if (shallow(next, last)) return;
      last = next;
      react(state);
    });
  }

  /** Resolves as soon as the state meets the condition. */
  until(holds: (state: State) => boolean): Promise<void> {
    return new Promise((resolve) => {
      if (holds(this.state)) return resolve();
      const unsubscribe = this.subscribe((state) => {
        if (!holds(state)) return;
        unsubscribe();
        resolve();
      });
    });
  }
}

/** `select` must give the same value for the same state: a field, not a new object. */
export function useStore<State extends object, Value = State>(
  store: Store<State>,
  select?: (state: State) => Value,
): Value {
  return useSyncExternalStore(store.subscribe, () =>
    select ? select(store.state) : (store.state as unknown as Value),
  );
}
