import type { Keepable } from '../../workers/keep.ts';
import type { Pool } from '../../workers/pool.ts';
import type { JobInput, JobName, JobOutput } from '../../workers/registry.ts';
import type { RunControl, Runner } from '../../workers/runner.ts';
import { Store } from '../state/store.ts';
import { coalesce } from '../state/timing.ts';
import type { Messages } from '../ui/messages.ts';

export interface Services {
  pool: Runner & Partial<Pick<Pool, 'rest' | 'renew'>>;
  messages: Messages;
}

/**
 * What the editor and an open document have in common: they hold the state of other modules as
 * their parts, and all of it ends when they do.
 */
export abstract class Scope<State extends object> extends Store<State> implements Services {
  readonly pool: Services['pool'];
  readonly messages: Messages;
  readonly #lifetime = new AbortController();
  /** Aborts on disposal. Give it to listeners and to long jobs. */
  readonly signal = this.#lifetime.signal;
  readonly #parts = new Map<unknown, unknown>();
  readonly #listeners = new Set<() => void>();
  protected readonly changed = (): void => this.#listeners.forEach((listener) => listener());

  constructor({ pool, messages }: Services, initial: State) {
    super(initial);
    this.pool = pool;
    this.messages = messages;
    this.subscribe(this.changed);
  }

  /** The one instance of a class that belongs to this scope. It is made when first asked for. */
  part<Part extends Pick<Store<object>, 'subscribe'>>(Class: new (scope: this) => Part): Part {
    if (!this.#parts.has(Class)) {
      const part = new Class(this);
      part.subscribe(this.changed);
      this.#parts.set(Class, part);
    }
    return this.#parts.get(Class) as Part;
  }

  /** Follows the scope's own state and that of all its parts. */
  readonly subscribeToAll = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Runs a job that the user is waiting for, ahead of any fit. */
  runNow<Name extends JobName>(
    name: Name,
    input: Keepable<JobInput<Name>>,
    control?: RunControl,
  ): Promise<JobOutput<Name>> {
    return this.pool.run(name, input, { ...control, urgent: true });
  }

  /** Like `coalesce`, but a failure is shown, and nothing runs after disposal. */
  coalesce(task: (superseded: () => boolean) => Promise<void>): () => void {
    return coalesce((superseded) =>
      this.messages.attempt(() => this.signal.aborted || task(superseded)),
    );
  }

  dispose(): void {
    this.#lifetime.abort();
  }
}
